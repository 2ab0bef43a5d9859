import { WireError } from '@wirestack/core'
import { Deadline } from './deadline.ts'
import type { LifeCycle, State } from './life-cycle.ts'
import type { Settings } from './settings.ts'
import type { Abilities } from './transports/transport.ts'

/** Each is set by the option of its name, but for lingering, which `closeTimeout` bounds. */
type Name = 'idle' | 'receive' | 'frame' | 'stall' | 'close' | 'linger'

/** Where the bytes stand. */
export interface Traffic {
  /** True if every message that was accepted is with the operating system. */
  readonly isAllOut: boolean
  /** True if the transport is paused, because the reader is behind. */
  readonly isPaused: boolean
  /** True if bytes have come that the reader has not got to. */
  readonly isBehind: boolean
  /** Who is reading: a protocol with work in hand, a `for await` loop, or nobody in particular. */
  readonly worker: 'protocol' | 'loop' | undefined
  /** Words about the frame that has begun. */
  describeFrame(): string
}

/** A channel's timeouts. Each fires only when the thing that it names has stopped moving. */
export class Timeouts {
  readonly #deadlines: Partial<Record<Name, Deadline>> = {}
  readonly #settings: Settings
  readonly #life: LifeCycle
  readonly #traffic: () => Traffic
  readonly #backlog: Abilities['backlog']
  /** A system may take half a minute to report a write that is leaving steadily, so its own count is sampled too. */
  readonly #sampler: Deadline = new Deadline(() => this.#sample(), false)
  #lastBacklog: number = 0
  /** With the default settings, traffic puts off no deadline until the channel closes. */
  #hasAnyToExtend: boolean = false

  constructor(settings: Settings, life: LifeCycle, traffic: () => Traffic, backlog: Abilities['backlog']) {
    this.#settings = settings
    this.#life = life
    this.#traffic = traffic
    this.#backlog = backlog
    this.#start('idle')
    this.#start('receive')
  }

  /** Starts and stops what the life cycle's new state calls for. */
  enter(before: State): void {
    const { sending, receiving, phase, isListening, isOver } = this.#life
    const goesAtPeersPace =
      ['open', 'ending', 'ended'].includes(sending) || (sending === 'finishing' && receiving === 'open')
    if (!isListening) this.#stop('receive', 'frame', 'stall')
    if (isOver) this.#stop('idle', 'close')
    else if (goesAtPeersPace) this.#stop('close')
    else if (sending !== before.sending || receiving !== before.receiving) this.#start('close')
    if (phase === 'lingering' && before.phase !== phase) this.#start('linger')
    if (phase !== 'released') return
    this.#stop('linger')
    this.#sampler.stop()
  }

  bytesArrived(): void {
    this.#extend('idle')
    this.#extend('receive')
    if (this.#life.sending === 'stopped') this.#extend('close')
  }

  /** Bytes have left, or have begun to wait. */
  bytesLeft(isAnyWaiting: boolean): void {
    this.#extend('idle')
    this.#extend('close')
    this.#extend('linger')
    this.workDone()
    if (isAnyWaiting && (this.#deadlines.idle || this.#deadlines.stall)) this.#sampleLater()
  }

  messageRead(): void {
    this.#deadlines.frame?.stop()
    this.#extend('idle')
    this.workDone()
  }

  workDone(): void {
    this.#extend('stall')
  }

  /** The frame's deadline runs only while we are the ones waiting, so a slow reader is never held against the peer. */
  awaitingFrame(isAwaiting: boolean): void {
    if (!isAwaiting) this.#deadlines.frame?.stop()
    else if (!this.#deadlines.frame?.isRunning && this.#life.isListening) this.#start('frame')
  }

  paused(isPaused: boolean): void {
    if (isPaused) this.#start('stall')
    else this.#deadlines.stall?.stop()
    if (!isPaused) this.#extend('receive')
  }

  #duration(name: Name): number {
    return this.#settings[name === 'linger' ? 'closeTimeout' : (`${name}Timeout` as const)]
  }

  #start(name: Name): void {
    if (this.#duration(name) === Infinity) return
    this.#deadlines[name] ??= new Deadline(() => this.#expire(name), name !== 'stall' && name !== 'linger')
    this.#deadlines[name].restart(this.#duration(name))
    this.#hasAnyToExtend ||= name !== 'frame'
    if (name === 'close' || name === 'linger' || name === 'stall') this.#sampleLater()
  }

  #extend(name: Name): void {
    const deadline = this.#hasAnyToExtend ? this.#deadlines[name] : undefined
    if (deadline?.isRunning) deadline.restart(this.#duration(name))
  }

  #stop(...names: Name[]): void {
    for (const name of names) this.#deadlines[name]?.stop()
  }

  #expire(name: Name): void {
    const life = this.#life
    const { isAllOut, isPaused, isBehind, worker, describeFrame } = this.#traffic()
    const isReading = isBehind && worker !== undefined
    const timeOut = (isDue: boolean, problem: string, more: string = ''): void => {
      const text = `${problem} within ${name}Timeout (${this.#duration(name)} ms)${more}`
      if (isDue) life.on('timeout', new WireError('TIMEOUT', 'channel', text))
      else this.#start(name)
    }
    if (name === 'linger') life.on('lingered')
    // A child that has closed its stdin may still have output for us, but not for ever.
    else if (name === 'close' && life.sending === 'stopped' && !isReading) life.on('hungUp', life.sendError)
    else if (name === 'close') timeOut(life.sending !== 'stopped', 'closing has made no progress')
    else if (name === 'frame') timeOut(true, 'a frame has not ended', describeFrame())
    else if (name === 'receive') timeOut(!isPaused, 'no byte has arrived')
    // While our own reader is the one that is behind, silence says nothing about the peer.
    else if (name === 'idle') timeOut(!(isReading && isAllOut), 'no byte has passed')
    else if (isAllOut) timeOut(worker === 'protocol', 'the queue of requests is full, and no handler has finished')
    else
      timeOut(
        true,
        'neither sending nor reading has moved',
        '; each end may be waiting for the other to read, so read while you send',
      )
  }

  #sampleLater(): void {
    const { idleTimeout, closeTimeout, stallTimeout } = this.#settings
    if (this.#backlog && !this.#sampler.isRunning)
      this.#sampler.restart(Math.min(idleTimeout, closeTimeout, stallTimeout) / 4)
  }

  async #sample(): Promise<void> {
    const { idle, stall, close, linger } = this.#deadlines
    const isTimed = idle?.isRunning || stall?.isRunning
    if (!close?.isRunning && !linger?.isRunning && (!isTimed || this.#traffic().isAllOut)) return
    this.#sampleLater()
    const backlog = (await this.#backlog?.()) ?? 0
    if (backlog !== this.#lastBacklog) this.bytesLeft(false)
    this.#lastBacklog = backlog
  }
}
