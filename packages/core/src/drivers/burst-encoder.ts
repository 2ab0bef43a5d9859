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
  #corks: number = 0
  #corkedAt: number = 0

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

  /** What is written from here to `uncork` is a burst of its own. Inside a burst, it just joins that one. */
  cork(): void {
    if (this.#corks++ === 0) this.#corkedAt = this.index
  }

  /** Flushes what has been written since `cork`, with no wait for the event loop. */
  uncork(): void {
    if (--this.#corks === 0 && !this.#isScheduled && this.index > this.#corkedAt) this.#endBurst()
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
    if (this.#isScheduled || this.#corks > 0) return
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
