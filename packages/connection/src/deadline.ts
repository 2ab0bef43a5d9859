/** Calls back when a time has passed since the last `restart`. Restarting is cheap enough to do for every chunk. */
export class Deadline {
  readonly #duration: number
  readonly #onExpiry: () => void
  readonly #keepsAlive: boolean
  #timer: ReturnType<typeof setTimeout> | undefined
  #dueAt: number = 0

  /** A deadline that only tidies up should not keep the process alive. */
  constructor(duration: number, onExpiry: () => void, keepsAlive: boolean = true) {
    this.#duration = duration
    this.#onExpiry = onExpiry
    this.#keepsAlive = keepsAlive
  }

  get isRunning(): boolean {
    return this.#timer !== undefined
  }

  restart(): void {
    if (this.#duration === Infinity) return
    this.#dueAt = performance.now() + this.#duration
    if (!this.isRunning) this.#wait(this.#duration)
  }

  stop(): void {
    if (this.isRunning) clearTimeout(this.#timer)
    this.#timer = undefined
  }

  #wait(time: number): void {
    this.#timer = setTimeout(() => {
      this.#timer = undefined
      const left = this.#dueAt - performance.now()
      if (left >= 1) this.#wait(left)
      else this.#onExpiry()
    }, time)
    if (!this.#keepsAlive) this.#timer.unref?.()
  }
}
