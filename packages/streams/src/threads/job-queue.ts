import { Fifo, type Job, NOT_YET } from '@wirestack/core'
import { poolPermits } from './pool.ts'
import { Semaphore } from './semaphore.ts'

type Chunk = Uint8Array<ArrayBuffer>

/** One stretch of the output. It has `bytes` or a `failure` once its job is over. */
interface Piece {
  bytes?: Chunk
  failure?: { error: unknown }
}

/** Runs the jobs of one stream side by side, and gives their bytes in order. */
export class JobQueue {
  readonly #threads: number
  readonly #permits: Semaphore
  readonly #wake: () => void
  #pieces: Fifo<Piece> = new Fifo()
  /** How many jobs are waiting for a thread. */
  #unstarted: number = 0
  #isClosed: boolean = false

  /** `wake` is called when output may be ready, or room may have been made. */
  constructor(threads: number, wake: () => void) {
    this.#threads = threads
    this.#permits = new Semaphore(this.#threads)
    this.#wake = wake
  }

  get isEmpty(): boolean {
    return this.#pieces.length === 0
  }

  /** True once all the bytes before a failed job have been read. */
  get hasFailed(): boolean {
    return this.#pieces.first?.failure !== undefined
  }

  /** One job may wait, ready for the next free thread. So a hundred streams hold little more than a job each. */
  get isFull(): boolean {
    return this.#unstarted > 0 || this.#pieces.length > this.#threads
  }

  /** Adds bytes that need no work. */
  addBytes(bytes: Chunk): void {
    this.#pieces.push({ bytes })
  }

  addJob(job: Job): void {
    const piece: Piece = {}
    this.#pieces.push(piece)
    void this.#run(job, piece)
  }

  /** The next bytes in order, or `NOT_YET`. It throws the error of a job in that job's turn. */
  read(): Chunk | typeof NOT_YET {
    const piece = this.#pieces.first
    if (piece?.failure) throw piece.failure.error
    return piece?.bytes ? (this.#pieces.shift().bytes as Chunk) : NOT_YET
  }

  /** Jobs that are running cannot be stopped. Their bytes are dropped, and no other job starts. */
  close(): void {
    this.#isClosed = true
    this.#pieces = new Fifo()
  }

  // Waiting by promises keeps each stream in its own async context, though another stream's job frees the thread.
  async #run(job: Job, piece: Piece): Promise<void> {
    const needed = [this.#permits, poolPermits()]
    this.#unstarted++
    for (const permits of needed) {
      const turn = permits.acquire()
      if (turn) await turn
    }
    this.#unstarted--
    this.#wakeSoon()
    try {
      // A copy, because a chunk is its reader's to keep or transfer, and a job's bytes may be part of a larger buffer.
      if (!this.#isClosed) piece.bytes = new Uint8Array(await job())
    } catch (error) {
      piece.failure = { error }
    }
    for (const permits of needed) permits.release()
    this.#wakeSoon()
  }

  /** The next job starts first, since waking may keep the main thread busy for a whole block of input. */
  #wakeSoon(): void {
    queueMicrotask(() => this.#isClosed || this.#wake())
  }
}
