import {
  BOM,
  type DecodeOptions,
  isSpace,
  type Kind,
  matchLength,
  NOT_YET,
  StackDecoder,
  type Step,
  type WireError,
} from '@wirestack/core'
import type { Machine } from '../machine.ts'
import { type Joint, type Label, type Layers, labelOf, labels } from './joint.ts'
import { stepsOnMessages } from './on-messages.ts'
import { PieceChecker } from './piece-checker.ts'

/** The framers that pass over white space under JSON. One that cannot see the codec gives that as messages. */
const SKIP_BLANKS: readonly unknown[] = ['lines', 'json-seq']

/** A decoder that may be one stream of a chain. It heeds the labels on its input, and labels its output. */
export class ChainedDecoder<T> implements Machine<unknown, T> {
  readonly decoder: StackDecoder<T>
  readonly joint: Joint
  readonly #takes: Kind
  readonly #givesStream: boolean
  readonly #holdsJson: boolean
  readonly #skips: boolean
  readonly #stepsOnMessages: Step[] | undefined
  /** Set once layers that have taken the stream are given messages. */
  #checker: PieceChecker | undefined
  /** The joint that its input comes from, and the bytes that it has had since the first chunk from there. */
  #before: Joint | undefined
  #takenBytes: number = 0
  #skipsBlanks: boolean = false
  #isLabelDue: boolean = true
  /** A fault of the chain, which comes after all that the decoder has to give. */
  #failure: WireError | undefined

  constructor(layers: Layers, options?: DecodeOptions) {
    const { steps } = layers
    const [top, bottom] = [steps[0], steps[steps.length - 1]]
    const report = options?.onBadMessage
    this.#skips = typeof report === 'function'
    const onBadMessage = (error: WireError): void => {
      if (this.isEveryMessageNeeded) throw error
      this.#passOn(error)
      report?.(error)
    }
    this.decoder = new StackDecoder(steps, this.#skips ? { ...options, onBadMessage } : options)
    this.joint = {
      direction: 'decode',
      givesMessages: top.definition.above === 'message',
      blindLayer: top.content === 'json' ? undefined : top.definition.name,
    }
    this.#takes = bottom.definition.below
    this.#givesStream = top.definition.above === 'stream'
    this.#holdsJson = this.#takes === 'message' && (bottom.definition.content ?? bottom.content) === 'json'
    this.#stepsOnMessages = stepsOnMessages(layers)
  }

  get messageBytes(): number {
    return this.decoder.messageBytes
  }

  get streamEnded(): boolean {
    return this.decoder.streamEnded
  }

  write(chunk: unknown): void {
    const label = labelOf(chunk, 'decode')
    if (label) this.#follow(label.joint)
    const input = this.#before ? this.#heed(chunk as Uint8Array, label, this.#before) : chunk
    if (input !== NOT_YET && !this.#failure) this.decode(input)
  }

  end(): void {
    const before = this.#before
    if (before) this.#learn(before)
    this.#checker?.end()
    // More bytes than the cut stream had mean that the end of the input came from elsewhere.
    this.decoder.end(before?.cutAt !== undefined && this.#takenBytes <= before.cutAt)
  }

  read(): T | typeof NOT_YET {
    const item = this.#checker ? this.#readPiece(this.#checker) : this.decoder.read()
    if (item === NOT_YET) this.#onDrained()
    else if (this.#isLabelDue) this.#label(item)
    return item
  }

  close(): void {
    this.decoder.close()
  }

  protected decode(input: unknown): void {
    this.decoder.write(input)
  }

  /** True if the streams after it are known to need every message, so that a bad one is fatal. */
  protected get isEveryMessageNeeded(): boolean {
    return false
  }

  /** The decoder has nothing more to give for now. */
  #onDrained(): void {
    if (this.#failure) throw this.#failure
    if (this.#givesStream && this.decoder.isCut) this.joint.cutAt = this.decoder.messageBytes
  }

  #label(item: unknown): void {
    if (Object(item) !== item) return
    const { joint } = this
    const message = this.#checker?.check(item as Uint8Array)
    labels.set(item as object, { joint, message, skipped: joint.skipped, mismatch: joint.mismatch })
    // The pieces of a stream are few and large, and a reader may join them or take some for itself.
    this.#isLabelDue = this.#givesStream
  }

  #follow(joint: Joint): void {
    if (joint !== this.#before) this.#takenBytes = 0
    this.#before = joint
    this.#skipsBlanks = this.#holdsJson && SKIP_BLANKS.includes(joint.blindLayer)
    joint.next = this.joint
    if (!joint.givesMessages || !this.#stepsOnMessages) return
    this.joint.givesMessages = true
    this.#checker ??= new PieceChecker(this.#stepsOnMessages, this.joint, this.#skips)
  }

  /** Gives what to decode in place of a chunk from another stream of ours, or `NOT_YET`. */
  #heed(chunk: Uint8Array, label: Label | undefined, before: Joint): unknown {
    if (label || before.ifJoined) this.#learn(label ?? { mismatch: before.ifJoined })
    if (this.#takes === 'stream') {
      this.#takenBytes += chunk?.length
      this.#checker?.expect(chunk, label)
      return chunk
    }
    if (label?.message !== undefined) return label.message ?? NOT_YET
    if (!this.#skipsBlanks || !(chunk instanceof Uint8Array)) return chunk
    const isFirstLine = before.blindLayer === 'lines' && label && !label.skipped
    const text = isFirstLine && matchLength(chunk, 0, BOM) === BOM.length ? chunk.subarray(BOM.length) : chunk
    return (text.length === 0 || isSpace(text[0])) && text.every(isSpace) ? NOT_YET : text
  }

  /** Acts on what has happened earlier in the chain, as a stack would have. */
  #learn({ skipped, mismatch }: Pick<Joint, 'skipped' | 'mismatch'>): void {
    if (this.#takes === 'stream' && !this.#checker) return
    if (skipped && this.decoder.isStateful) this.#failure ??= skipped
    if (skipped) this.#passOn(skipped)
    if (this.#checker) this.joint.mismatch ??= mismatch
    else if (this.#takes === 'message') this.#failure ??= mismatch
  }

  #passOn(skipped: WireError): void {
    this.#isLabelDue ||= !this.joint.skipped
    this.joint.skipped ??= skipped
  }

  #readPiece(checker: PieceChecker): T | typeof NOT_YET {
    try {
      const piece = this.decoder.read()
      return piece === NOT_YET && checker.owesEmptyPiece ? (new Uint8Array() as T) : piece
    } catch (error) {
      throw checker.explain(error)
    }
  }
}
