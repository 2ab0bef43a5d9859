import { asBytes, checkArgument, EMPTY, integer, type Job, NOT_YET, type Step, THREADED } from '@wirestack/core'
import { EncodeMachine } from '../machine.ts'
import { JobQueue } from './job-queue.ts'
import { spareThreads, usableThreads } from './pool.ts'

/** The most of one chunk that a lone compressor is given at a time, since it copies all that it is given. */
const SLICE_BYTES: number = 524_288

/** The options of `encode` and `createEncodeStream`. */
export interface EncodeOptions {
  /**
   * The most threads to use for compressing bulk data. It applies when the last layer is a `deflate()` that compresses
   * the whole stream. Default 0, which keeps all work on the main thread. `Infinity` uses as many as the machine can
   * spare. With threads, output comes on later turns of the event loop.
   */
  threads?: number | undefined
}

/** Checks `threads` and nothing else, because programs have passed other things here, which were ignored. */
export function threadsOf(owner: string, options: EncodeOptions | undefined): number {
  const threads = options?.threads
  if (threads === undefined) return 0
  if (threads === Infinity) return spareThreads()
  const [expected, accepts] = integer(0)
  checkArgument(owner, 'threads', threads, [`${expected}, or Infinity`, accepts])
  return threads
}

/** The machine that encodes by `steps`, on threads if the last layer and the runtime can. */
export function encodeMachine<T>(steps: readonly Step[], threads: number, wake: () => void): EncodeMachine<T> {
  const last = steps[steps.length - 1]
  const threadedEncoder = last.definition[THREADED]
  if (!threadedEncoder || threads === 0 || usableThreads() === 0) return new EncodeMachine(steps, wake)
  const definition = { ...last.definition, encoder: () => threadedEncoder((job) => machine.defer(job)) }
  const threaded = [...steps.slice(0, -1), { ...last, definition } as Step]
  const machine: ThreadedMachine<T> = new ThreadedMachine(threaded, threads, wake)
  return machine
}

/**
 * Encoding whose last layer defers jobs. While any is in flight, input gathers; when none is, a pause flushes it.
 *
 * A source that we are holding back has not paused. A source that never pauses is therefore never flushed, and its
 * bytes depend neither on timing nor on the number of threads.
 */
class ThreadedMachine<T> extends EncodeMachine<T> {
  readonly #threads: number
  readonly #wake: () => void
  /** Made for the first job, so that short messages pay nothing for it. */
  #jobs: JobQueue | undefined
  /** True from giving a chunk until the reader has come back and found no more. */
  #isGiving: boolean = false
  #hasEnded: boolean = false
  readonly #isLoneLayer: boolean
  /** What is left of a long chunk. Its writer is held back until all of it has been written. */
  #unwritten: Uint8Array = EMPTY

  constructor(steps: readonly Step[], threads: number, wake: () => void) {
    super(steps, wake)
    this.#threads = threads
    this.#wake = wake
    this.#isLoneLayer = steps.length === 1
    this.encoder.isHeldBack = (): boolean => this.#hasJobs || this.#isGiving || !this.hasRoom
  }

  get #hasJobs(): boolean {
    return this.#jobs?.isEmpty === false
  }

  get #hasRoomForSlice(): boolean {
    return this.#hasJobs ? !this.#jobs?.isFull && !this.encoder.failure : super.hasRoom
  }

  override get hasRoom(): boolean {
    return this.#unwritten === EMPTY && this.#hasRoomForSlice
  }

  override get isBusy(): boolean {
    return this.#hasJobs && (this.#hasEnded || !this.hasRoom)
  }

  override get isFlushDue(): boolean {
    return this.#hasJobs ? !this.#jobs?.hasFailed : this.encoder.isUnflushed
  }

  defer(job: Job): void {
    this.#jobs ??= new JobQueue(this.#threads, this.#wake)
    const before = this.encoder.read()
    if (before !== NOT_YET) this.#jobs.addBytes(before)
    this.#jobs.addJob(job)
  }

  override write(value: T): void {
    const chunk = this.#isLoneLayer ? asBytes(value) : undefined
    if (chunk && chunk.length > SLICE_BYTES) this.#writeSlice(chunk)
    else super.write(value)
  }

  override end(): void {
    this.#hasEnded = true
    super.end()
  }

  override read(): Uint8Array<ArrayBuffer> | typeof NOT_YET {
    let chunk = this.#readReady()
    while (chunk === NOT_YET && this.#unwritten !== EMPTY && this.#hasRoomForSlice) {
      // The slices of a chunk count as one message, for the `index` of a later error.
      this.encoder.index--
      this.#writeSlice(this.#unwritten)
      chunk = this.#readReady()
    }
    this.#isGiving = chunk !== NOT_YET
    if (!this.#isGiving && !this.#hasJobs) this.encoder.resume()
    return chunk
  }

  override close(): void {
    this.#unwritten = EMPTY
    this.#jobs?.close()
    super.close()
  }

  #readReady(): Uint8Array<ArrayBuffer> | typeof NOT_YET {
    return this.#hasJobs ? (this.#jobs as JobQueue).read() : super.read()
  }

  #writeSlice(chunk: Uint8Array): void {
    this.#unwritten = chunk.length > SLICE_BYTES ? chunk.subarray(SLICE_BYTES) : EMPTY
    super.write(chunk.subarray(0, SLICE_BYTES) as T)
  }
}
