import { afterBurst, WireError } from '@wirestack/core'
import { Deadline } from './deadline.ts'
import type { Fault, LifeCycle } from './life-cycle.ts'
import type { Settings } from './settings.ts'
import { type Facts, stayOpen } from './stay-open.ts'

/** What the program is doing with its channel. */
export interface Activity
  extends Pick<
    Facts,
    'isReaderAtWork' | 'allowHalfOpen' | 'isHandlerRunning' | 'hasRead' | 'hasUsedReceive' | 'isUnanswered'
  > {
  /** What the next read would give. */
  readonly next: 'value' | 'nothing' | Fault
  /** Counts that grow with each read, and with each send or write. */
  readonly reads: number
  readonly sends: number
  readonly isAllOut: boolean
}

/** Keeps the time for `stayOpen` once no more input is wanted or coming, and ends our side when that says so. */
export class HalfOpen {
  readonly #life: LifeCycle
  readonly #settings: Settings
  readonly #activity: () => Activity
  readonly #onClosed: () => void
  readonly #deadline: Deadline = new Deadline(() => this.#review())
  readonly #endedAt: number = performance.now()
  #readAt: number = this.#endedAt
  #sentAt: number = this.#endedAt
  #last: Activity | undefined
  #isDue: boolean = false

  /** `onClosed` is called if `closed` is to resolve before the connection is over. */
  constructor(life: LifeCycle, settings: Settings, activity: () => Activity, onClosed: () => void) {
    this.#life = life
    this.#settings = settings
    this.#activity = activity
    this.#onClosed = onClosed
  }

  /** The facts may have changed. It waits out the burst, so that code which follows a reader's loop can still answer. */
  update(): void {
    if (this.#life.isOver) this.#deadline.stop()
    if (this.#life.isOver || this.#isDue) return
    this.#isDue = true
    afterBurst(() => {
      this.#isDue = false
      this.#review()
    })
  }

  #review(): void {
    const life = this.#life
    if (life.isOver) return
    const activity = this.#activity()
    const { next } = activity
    const now = performance.now()
    if (this.#last && activity.reads !== this.#last.reads) this.#readAt = now
    if (this.#last && (activity.sends !== this.#last.sends || !activity.isAllOut)) this.#sentAt = now
    this.#last = activity

    const { closeTimeout, answerTimeout = Math.max(60_000, closeTimeout) } = this.#settings
    const { openFor, thenFails, closedIn } = stayOpen({
      ...activity,
      isServerClosing: life.isServerClosing,
      hasUnread: next === 'value',
      sinceEnd: now - this.#endedAt,
      sinceRead: now - this.#readAt,
      sinceSend: now - this.#sentAt,
      answerTimeout,
      closeTimeout,
    })
    // A side that the program has ended will soon be over, and how that goes is for `closed` to say.
    const isOpen = life.sending === 'open'
    const fault = life.fault ?? (typeof next === 'object' ? next : undefined)
    this.#deadline.restart(openFor <= 0 ? Infinity : Math.min(openFor, closedIn > 0 ? closedIn : Infinity))
    if (openFor > 0) {
      if (closedIn > 0 || !isOpen) return
      life.fault = fault
      this.#onClosed()
    } else if (isOpen && fault) life.on('abort', fault.error)
    else if (isOpen && thenFails) {
      const problem = `the peer has finished, and the handler has neither sent nor returned within answerTimeout (${answerTimeout} ms); return when channel.signal aborts, or raise the timeout`
      life.on('abort', new WireError('TIMEOUT', 'channel', problem))
    } else life.on('follow')
  }
}
