import { Fifo } from '@wirestack/core'

/** So many permits, handed out in the order in which they are asked for. */
export class Semaphore {
  #free: number
  readonly #waiting: Fifo<() => void> = new Fifo()

  constructor(permits: number) {
    this.#free = permits
  }

  /** Takes a permit. It returns a promise only if there is none now. */
  acquire(): Promise<void> | undefined {
    if (this.#free === 0) return new Promise((resolve) => this.#waiting.push(resolve))
    this.#free--
    return undefined
  }

  release(): void {
    if (this.#waiting.length > 0) this.#waiting.shift()()
    else this.#free++
  }
}
