/** A list that is often emptied keeps this many places, so that it need not allocate for each item. */
const KEPT_PLACES: number = 16

/** A first-in, first-out list whose `shift` takes constant time however long the list grows. */
export class Fifo<T> {
  length: number = 0
  #items: (T | undefined)[] = []
  #head: number = 0

  get first(): T | undefined {
    return this.length > 0 ? this.#items[this.#head] : undefined
  }

  push(item: T): void {
    this.#items[this.#head + this.length++] = item
  }

  /** Removes the first item. The list must not be empty. */
  shift(): T {
    const item = this.#items[this.#head] as T
    this.#items[this.#head++] = undefined
    if (this.#head >= --this.length) {
      if (this.length > 0 || this.#items.length > KEPT_PLACES) this.#items = this.toArray()
      this.#head = 0
    }
    return item
  }

  toArray(): T[] {
    return this.#items.slice(this.#head, this.#head + this.length) as T[]
  }
}
