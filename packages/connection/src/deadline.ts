import { afterBurst } from '@wirestack/core'

/** Calls back when a time has passed since the last `restart`. Putting it off sets no timer, so it is cheap for every chunk. */
export class Deadline {
  readonly #onExpiry: () => void
  readonly #keepsAlive: boolean
  #dueAt: number = Infinity
  #timer: ReturnType<typeof setTimeout> | undefined
  #timerAt: number = Infinity

  /** A deadline that only tidies up should not keep the process alive. */
  constructor(onExpiry: () => void, keepsAlive: boolean = true) {
    this.#onExpiry = onExpiry
    this.#keepsAlive = keepsAlive
  }

  get isRunning(): boolean {
    return this.#dueAt !== Infinity
  }

  /** A duration of `Infinity` stops it. */
  restart(duration: number): void {
    this.#dueAt = duration === Infinity ? Infinity : performance.now() + duration
    if (this.#dueAt < this.#timerAt || duration === Infinity) this.#setTimer(duration)
  }

  stop(): void {
    if (this.isRunning) this.restart(Infinity)
  }

  #setTimer(duration: number): void {
    clearTimeout(this.#timer)
    this.#timerAt = this.#dueAt
    this.#timer = undefined
    if (!this.isRunning) return
    // Timers run before I/O. After a long pause of our own, what the peer sent in time must be seen first.
    const onTime = (): void => afterBurst(() => timer === this.#timer && this.#ring())
    const timer = setTimeout(onTime, Math.ceil(duration))
    this.#timer = timer
    if (!this.#keepsAlive) timer.unref?.()
    // No timer is shorter than a millisecond.
    if (duration <= 0) onTime()
  }

  #ring(): void {
    if (this.#dueAt > this.#timerAt) this.#setTimer(Math.max(1, this.#dueAt - performance.now()))
    else {
      this.stop()
      this.#onExpiry()
    }
  }
}
