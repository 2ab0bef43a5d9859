import { BATCH_BYTES, BurstEncoder, NOT_YET, type Step } from '@wirestack/core'
import type { Joint } from './chain/joint.ts'

/** What an adapter drives, in either direction. */
export interface Machine<In, Out> {
  write(input: In): void
  end(): void
  /** The next output or `NOT_YET`. It throws a fault only when everything before the fault has been read. */
  read(): Out | typeof NOT_YET
  close(): void
  /** How much work has been done, in bytes. */
  readonly messageBytes: number
  /** True if it can take more input without being read to `NOT_YET` first. */
  readonly hasRoom?: boolean
  /** True if, though it has no output now, it must call back before it takes more input or is finished. */
  readonly isBusy?: boolean
  /** True if output will become ready without any more input. */
  readonly isFlushDue?: boolean
  /** True once its output is complete though its input is not. Later input is ignored. */
  readonly streamEnded?: boolean
  /** What the streams after it in a chain know of it, if they have anything to tell it. */
  readonly joint?: Joint
  /** The input has failed: makes ready whatever it was holding back. */
  fail?(error: unknown): void
}

/** What each message counts for besides its size, so that a batch of empty messages fills up too. */
const MESSAGE_COST: number = 8

/** Encoding as a machine. It holds its output back until a batch is full or the burst of writes is over. */
export class EncodeMachine<T> implements Machine<T, Uint8Array<ArrayBuffer>> {
  protected readonly encoder: BurstEncoder<T>
  /** Whole messages gain nothing from waiting for each other. */
  readonly #batchBytes: number
  /** The cost of the input up to which all output has been read. */
  #readUpTo: number = 0
  #isFlushed: boolean = false

  /** `onFlush` is called when the end of a burst has made output ready. */
  constructor(steps: readonly Step[], onFlush: () => void) {
    this.encoder = new BurstEncoder(steps, () => {
      this.#isFlushed = true
      onFlush()
    })
    this.#batchBytes = this.encoder.isStream ? BATCH_BYTES : 0
  }

  get messageBytes(): number {
    return this.encoder.messageBytes + this.encoder.index * MESSAGE_COST
  }

  get isBusy(): boolean {
    return false
  }

  get isFlushDue(): boolean {
    return this.encoder.isFlushDue
  }

  get hasRoom(): boolean {
    return !this.encoder.failure && this.messageBytes - this.#readUpTo < this.#batchBytes
  }

  /** From now on only a fault or the end flushes. */
  ignorePauses(): void {
    this.encoder.isHeldBack = (): boolean => true
  }

  write(value: T): void {
    try {
      this.encoder.write(value)
    } catch (error) {
      this.fail(error)
    }
  }

  end(): void {
    this.encoder.end()
    this.#isFlushed = true
  }

  /** Makes `error` the last output, after the bytes of every value that was written. */
  fail(error: unknown): void {
    this.encoder.flush()
    this.encoder.failure ??= { error }
  }

  read(): Uint8Array<ArrayBuffer> | typeof NOT_YET {
    if (this.hasRoom && !this.#isFlushed) return NOT_YET
    const chunk = this.encoder.read()
    if (chunk !== NOT_YET) return chunk
    if (this.encoder.failure) throw this.encoder.failure.error
    this.#readUpTo = this.messageBytes
    this.#isFlushed = false
    return NOT_YET
  }

  close(): void {
    this.encoder.close()
  }
}
