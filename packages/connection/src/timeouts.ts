import { Deadline, type Deadlines } from './deadlines.ts'
import type { LifeCycle } from './life-cycle.ts'
import type { Wait } from './life-cycle-ports.ts'
import type { Settings } from './settings.ts'
import type { Tenancy } from './tenancy.ts'

/** How long input is paused before we look behind it for the end of the connection. */
const LOOK_AHEAD_MS: number = 1000

/** The deadlines that are no reason for a process to stay alive. */
const BACKGROUND: Wait[] = ['stall', 'lookAhead', 'check', 'linger']

/** Knows which movement restarts which of a channel's deadlines. What an expiry means is for the life cycle to say. */
export class Timeouts {
  readonly #waits: Partial<Record<Wait, Deadline>> = {}
  readonly #deadlines: Deadlines
  readonly #settings: Settings
  readonly #life: LifeCycle
  readonly #tenancy: Tenancy
  /** A system may take half a minute to report a write that is leaving steadily, so its own count is looked at too. */
  readonly #probe: Deadline
  #backlog: number = 0
  #hasMoved: boolean = false

  constructor(deadlines: Deadlines, settings: Settings, life: LifeCycle, tenancy: Tenancy) {
    this.#deadlines = deadlines
    this.#settings = settings
    this.#life = life
    this.#tenancy = tenancy
    this.#probe = new Deadline(deadlines, () => this.#sample(), false)
  }

  /** Starts a deadline afresh. A duration of `Infinity` stops it. */
  set(name: Wait, duration: number): void {
    // Input that a dropped transport still held is read afterwards, and may end inside a frame.
    if (name === 'frame' && this.#life.isOver && duration !== Infinity) return
    if (duration !== Infinity) {
      const keepsAlive = !BACKGROUND.includes(name)
      this.#waits[name] ??= new Deadline(this.#deadlines, () => this.#life.expire(name), keepsAlive)
      if (name === 'close' || name === 'linger' || name === 'stall') this.#watch()
    }
    this.#waits[name]?.restart(duration)
    if (this.#life.isOver && !this.#waits.linger?.isRunning) this.#probe.stop()
  }

  bytesArrived(): void {
    this.#extend(this.#waits.idle, this.#settings.idleTimeout)
    this.#extend(this.#waits.receive, this.#settings.receiveTimeout)
    if (this.#life.sending === 'stopped') this.#extend(this.#waits.close, this.#settings.closeTimeout)
  }

  bytesLeft(): void {
    const { idleTimeout, closeTimeout } = this.#settings
    this.#hasMoved = true
    this.#extend(this.#waits.idle, idleTimeout)
    this.#extend(this.#waits.close, closeTimeout)
    this.#extend(this.#waits.linger, closeTimeout)
    this.workDone()
  }

  sendingBegan(): void {
    this.workDone()
    if (this.#waits.idle) this.#watch()
  }

  messageRead(): void {
    this.#waits.frame?.stop()
    this.#extend(this.#waits.idle, this.#settings.idleTimeout)
    this.workDone()
  }

  workDone(): void {
    this.#extend(this.#waits.stall, this.#settings.stallTimeout)
  }

  /** The frame's deadline runs only while we are the ones waiting, so a slow reader is never held against the peer. */
  awaitingInput(hasOpenFrame: boolean): void {
    if (!hasOpenFrame) this.#waits.frame?.stop()
    else if (!this.#waits.frame?.isRunning) this.set('frame', this.#settings.frameTimeout)
  }

  paused(mayLookAhead: boolean): void {
    this.set('stall', this.#settings.stallTimeout)
    if (mayLookAhead) this.set('lookAhead', LOOK_AHEAD_MS)
  }

  resumed(): void {
    this.#waits.stall?.stop()
    this.#waits.lookAhead?.stop()
    this.#extend(this.#waits.receive, this.#settings.receiveTimeout)
  }

  #extend(deadline: Deadline | undefined, duration: number): void {
    if (deadline?.isRunning) deadline.restart(duration)
  }

  #watch(): void {
    const { idleTimeout, closeTimeout, stallTimeout } = this.#settings
    if (this.#probe.isRunning || !this.#tenancy.transport.backlog) return
    this.#hasMoved = false
    this.#probe.restart(Math.min(idleTimeout, closeTimeout, stallTimeout) / 4)
  }

  #sample(): void {
    const { idle, stall, close, linger } = this.#waits
    const { queue, transport } = this.#tenancy
    const isWaiting = close?.isRunning || linger?.isRunning || (queue.size > 0 && (idle?.isRunning || stall?.isRunning))
    if (!isWaiting) return
    const before = this.#backlog
    if (!this.#hasMoved) this.#backlog = transport.backlog?.() ?? 0
    if (this.#backlog !== before) this.bytesLeft()
    this.#watch()
  }
}
