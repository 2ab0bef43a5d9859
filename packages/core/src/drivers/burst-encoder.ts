import { afterBurst } from '../runtime/after-burst.ts'
import type { Step } from '../stack/plan.ts'
import { type PartlyEncoded, StackEncoder } from './stack-encoder.ts'

/** An encoder that flushes by itself when a burst of writes is over. Every adapter and channel sends through one. */
export class BurstEncoder<T> extends StackEncoder<T> {
  /** False for a stack of whole messages, which are ready as soon as they are written. */
  readonly isStream: boolean
  /** Set if a layer has failed while flushing or ending. Its stream cannot go on. */
  failure: { error: unknown } | undefined
  /** The counts at the last flush. */
  flushedCount: number = 0
  flushedBytes: number = 0
  /** Set by a driver that can tell when the writer has only stopped for want of room. It then calls `resume`. */
  isHeldBack: (() => boolean) | undefined

  readonly #onFlush: () => void
  #isScheduled: boolean = false

  /** `onFlush` is called when the end of a burst has made output ready. */
  constructor(steps: readonly Step[], onFlush: () => void, shared?: Map<unknown, unknown>) {
    super(steps, shared)
    this.isStream = steps[steps.length - 1].definition.below === 'stream'
    this.#onFlush = onFlush
  }

  /** True if output will become ready without any more input. */
  get isFlushDue(): boolean {
    return this.isStream && this.#isScheduled
  }

  override write(value: T): void {
    super.write(value)
    this.#schedule()
  }

  override writeRest(partly: PartlyEncoded): void {
    super.writeRest(partly)
    this.#schedule()
  }

  /** For an encoder that is flushed: counts a message that has been sent past it. */
  countAsFlushed(size: number): void {
    this.flushedCount = ++this.index
    this.flushedBytes = this.messageBytes += size
  }

  /** True if a flush would have anything to do. */
  get isUnflushed(): boolean {
    return this.flushedCount < this.index && !this.failure
  }

  /** The writer is no longer held back, so its burst is over unless it goes on. */
  resume(): void {
    if (this.isUnflushed) this.#schedule()
  }

  /** Treats `action` as a whole burst, so what it writes is flushed as it returns. Inside a burst it just joins that. */
  asBurst(action: () => void): void {
    const { index } = this
    const isInside = this.#isScheduled
    this.#isScheduled = true
    try {
      action()
    } finally {
      this.#isScheduled = isInside
      if (!isInside && this.index > index) this.#endBurst()
    }
  }

  override flush(): void {
    if (this.isUnflushed) this.#finish(super.flush)
  }

  /** For a flush that the user asked for: sends the header of a stream that has no messages yet, if it has one to send. */
  flushOpening(): void {
    if (this.owesOpening) this.#finish(super.flush)
  }

  override end(): void {
    this.#finish(super.end)
  }

  #schedule(): void {
    if (this.#isScheduled) return
    this.#isScheduled = true
    afterBurst(this.#endBurst)
  }

  readonly #endBurst = (): void => {
    this.#isScheduled = false
    if (this.isHeldBack?.()) return
    this.flush()
    this.#onFlush()
  }

  #finish(action: () => void): void {
    if (this.failure) return
    try {
      action.call(this)
      this.flushedCount = this.index
      this.flushedBytes = this.messageBytes
    } catch (error) {
      this.failure = { error }
    }
  }
}
