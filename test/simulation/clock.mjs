/** Takes the place of the timers and of `performance.now`, so that an hour passes in a millisecond. */
export class VirtualClock {
  now = 0
  timers = new Set()
  #real = [globalThis.setTimeout, globalThis.clearTimeout]

  constructor() {
    globalThis.setTimeout = (callback, delay = 0) => {
      const timer = { callback, at: this.now + Math.max(1, delay), ref: () => timer, unref: () => timer }
      this.timers.add(timer)
      return timer
    }
    globalThis.clearTimeout = (timer) => void this.timers.delete(timer)
    performance.now = () => this.now
  }

  sleep(ms) {
    return new Promise((resolve) => setTimeout(resolve, ms))
  }

  /** Fires each timer that falls due, and lets the world `settle` after it. */
  async advance(ms, settle) {
    const until = this.now + ms
    for (;;) {
      await settle()
      const [next] = [...this.timers].filter(({ at }) => at <= until).sort((a, b) => a.at - b.at)
      if (!next) break
      this.now = next.at
      this.timers.delete(next)
      next.callback()
    }
    this.now = until
  }

  restore() {
    ;[globalThis.setTimeout, globalThis.clearTimeout] = this.#real
    delete performance.now
  }
}
