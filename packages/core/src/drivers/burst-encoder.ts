import { afterBurst } from '../runtime/after-burst.ts'
import type { Step } from '../stack/plan.ts'
import { StackEncoder } from './stack-encoder.ts'

/** An encoder that flushes by itself when a burst of writes is over. Every adapter and channel sends through one. */
export class BurstEncoder<T> extends StackEncoder<T> {
  /** False for a stack of whole messages, which are ready as soon as they are written. */
  readonly isStream: boolean
  /** Set if a layer has failed while flushing or ending. Its stream cannot go on. */
  failure: { error: unknown } | undefined
  /** The counts at the last flush. */
  flushedCount: number = 0
  flushedBytes: number = 0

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
    if (this.#isScheduled) return
    this.#isScheduled = true
    afterBurst(this.#endBurst)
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
    if (this.flushedCount < this.index) this.#finish(super.flush)
  }

  override end(): void {
    this.#finish(super.end)
  }

  readonly #endBurst = (): void => {
    this.#isScheduled = false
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
