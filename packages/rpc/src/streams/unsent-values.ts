import { Snapshot } from '../snapshot.ts'

/** Copies of the values that a generator has yielded and that have not been sent. */
export class UnsentValues {
  readonly #snapshot: Snapshot = new Snapshot()
  readonly #values: unknown[] = []
  /** The snapshot's counts before the first of those values, and after each. */
  readonly #weights: number[] = [0]
  readonly #objects: number[] = [0]

  get length(): number {
    return this.#values.length
  }

  /** The heap that the first `length` values take. */
  weightOf(length: number): number {
    return this.#weights[length] - this.#weights[0]
  }

  /** How many arrays and objects the first `length` values hold, at most. */
  objectsIn(length: number): number {
    return this.#objects[length] - this.#objects[0]
  }

  /** Takes a value as it is now, or throws. It gives the value's weight. */
  push(value: unknown): number {
    const snapshot = this.#snapshot
    const length = this.#values.push(snapshot.take(value))
    this.#weights.push(snapshot.weight)
    this.#objects.push(snapshot.objects)
    return snapshot.weight - this.#weights[length - 1]
  }

  first(length: number): unknown[] {
    return this.#values.slice(0, length)
  }

  /** Lets go of the first `length` values, and gives their weight. */
  remove(length: number): number {
    const weight = this.weightOf(length)
    for (const list of [this.#values, this.#weights, this.#objects]) list.splice(0, length)
    return weight
  }
}
