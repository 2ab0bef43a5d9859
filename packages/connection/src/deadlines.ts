import { afterBurst } from '@wirestack/core'

/** Calls back when a time has passed since the last `restart`. Restarting is cheap enough to do for every chunk. */
export class Deadline {
  dueAt: number = 0
  /** Its place in the heap, or -1, and the time by which it is filed there. That may be earlier than `dueAt`. */
  place: number = -1
  filedAt: number = 0
  readonly onExpiry: () => void
  readonly keepsAlive: boolean
  readonly #deadlines: Deadlines

  /** A deadline that only tidies up should not keep the process alive. */
  constructor(deadlines: Deadlines, onExpiry: () => void, keepsAlive: boolean = true) {
    this.#deadlines = deadlines
    this.onExpiry = onExpiry
    this.keepsAlive = keepsAlive
  }

  get isRunning(): boolean {
    return this.place >= 0
  }

  /** A duration of `Infinity` stops it. */
  restart(duration: number): void {
    if (duration === Infinity) {
      this.stop()
      return
    }
    // In whole milliseconds, calls that are made together tie, and leave the heap without moving the rest.
    this.dueAt = Math.ceil(performance.now() + duration)
    if (!this.isRunning || this.dueAt < this.filedAt) this.#deadlines.file(this)
  }

  stop(): void {
    if (this.isRunning) this.#deadlines.remove(this)
  }
}

/**
 * The running deadlines of one connection, in a binary heap behind one timer. A timer for each call would cost as much
 * as encoding it, and a list would make each call's cost depend on how many others are open.
 */
export class Deadlines {
  readonly #heap: Deadline[] = []
  #timer: ReturnType<typeof setTimeout> | undefined
  #timerAt: number = Infinity
  #keepingAlive: number = 0

  file(deadline: Deadline): void {
    if (!deadline.isRunning) {
      deadline.place = this.#heap.push(deadline) - 1
      if (deadline.keepsAlive && ++this.#keepingAlive === 1) this.#timer?.ref?.()
    }
    deadline.filedAt = deadline.dueAt
    this.#sift(deadline)
    if (deadline.dueAt < this.#timerAt) this.#setTimer(deadline.dueAt)
  }

  remove(deadline: Deadline): void {
    const last = this.#heap.pop() as Deadline
    if (last !== deadline) {
      last.place = deadline.place
      this.#sift(last)
    }
    deadline.place = -1
    if (deadline.keepsAlive && --this.#keepingAlive === 0) this.#timer?.unref?.()
    if (this.#heap.length === 0) this.#setTimer(Infinity)
  }

  #setTimer(at: number): void {
    clearTimeout(this.#timer)
    this.#timerAt = at
    // Timers run before I/O. After a long pause of our own, what the peer sent in time must be seen first.
    this.#timer =
      at === Infinity ? undefined : setTimeout(() => this.#ring(), Math.max(1, Math.ceil(at - performance.now())))
    if (this.#keepingAlive === 0) this.#timer?.unref?.()
  }

  #ring(): void {
    const now = performance.now() + 0.5
    afterBurst(() => {
      const heap = this.#heap
      while (heap.length > 0 && heap[0].filedAt <= now) {
        const [first] = heap
        if (first.dueAt > now) this.file(first)
        else {
          this.remove(first)
          first.onExpiry()
        }
      }
      this.#setTimer(heap[0]?.filedAt ?? Infinity)
    })
  }

  /** Moves a deadline up or down from its place, to where it belongs. */
  #sift(deadline: Deadline): void {
    const heap = this.#heap
    let { place } = deadline
    while (place > 0 && heap[(place - 1) >> 1].filedAt > deadline.filedAt) place = this.#move((place - 1) >> 1, place)
    for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && heap[child + 1].filedAt < heap[child].filedAt) child++
      if (heap[child].filedAt >= deadline.filedAt) break
      place = this.#move(child, place)
    }
    heap[place] = deadline
    deadline.place = place
  }

  /** Gives the place that is now free. */
  #move(from: number, to: number): number {
    this.#heap[to] = this.#heap[from]
    this.#heap[to].place = to
    return from
  }
}
