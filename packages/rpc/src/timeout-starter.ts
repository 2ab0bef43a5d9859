/** The longest that a call goes without a timer of its own. */
const MAX_DELAY_MS: number = 100

const delayOf = (timeout: number): number => Math.min(MAX_DELAY_MS, Math.ceil(timeout / 100))

/**
 * One short timer stands in for those of all new calls, for up to a hundredth of their timeouts. Most calls are answered
 * by then, and never need their own. The others get one for the time that is left. If the event loop was blocked meanwhile,
 * so that a call could not even be sent, that time is not held against it.
 */
export class TimeoutStarter {
  readonly #onDue: () => void
  #timer: ReturnType<typeof setTimeout> | undefined
  #dueAt: number = 0
  /** A test may switch fake timers on or off, and a timer that was set before that may never fire. */
  #setBy: typeof setTimeout | undefined

  constructor(onDue: () => void) {
    this.#onDue = onDue
  }

  /** Sees to it that `onDue` is called in time for a new call. It gives the time now. */
  cover(timeout: number): number {
    const now = performance.now()
    const delay = delayOf(timeout)
    if (this.#setBy === setTimeout && this.#dueAt <= now + delay) return now
    this.stop()
    this.#dueAt = now + delay
    this.#setBy = setTimeout
    this.#timer = setTimeout(this.#ring, delay)
    return now
  }

  /** For `onDue`: what is left of the timeout of a call that was made at `madeAt`. */
  timeLeft(timeout: number, madeAt: number): number {
    return timeout - Math.min(delayOf(timeout), Math.max(0, Math.round(this.#dueAt - madeAt)))
  }

  stop(): void {
    if (this.#setBy === setTimeout) clearTimeout(this.#timer)
    this.#setBy = undefined
  }

  readonly #ring = (): void => {
    this.#setBy = undefined
    this.#onDue()
  }
}
