import {
  BOM,
  type DecodeOptions,
  isSpace,
  type Kind,
  matchLength,
  NOT_YET,
  StackDecoder,
  WireError,
} from '@wirestack/core'
import type { Machine } from '../machine.ts'
import { type Joint, type Label, type Layers, labelOf, labels } from './joint.ts'
import { decodeWhole, firstOrigin, type Intake, nextOrigin, type Origin, refusal } from './origin.ts'
import { Reassembly } from './reassembly.ts'

/** A decoder that may be one stream of a chain. It heeds the labels on its input, and labels its output. */
export class ChainedDecoder<T> implements Machine<unknown, T> {
  readonly decoder: StackDecoder<T>
  readonly joint: Joint

  readonly #takes: Kind
  readonly #givesStream: boolean
  readonly #holdsJson: boolean
  /** The joint that its input comes from. */
  #before: Joint | undefined
  #isLabelDue: boolean = true
  /** Both are set if its layers work by position, and have taken the stream. */
  readonly #firstOrigin: Origin | undefined
  #origin: Origin | undefined
  /** True if the latest input was a message, and has given no piece yet. */
  #owesPiece: boolean = false
  #reassemblies: WeakMap<Intake, Reassembly> | undefined
  #reassembly: Reassembly | undefined
  /** A fault of the chain, which comes after all that the decoder has to give. */
  #failure: { error: unknown } | undefined

  constructor({ parts, steps }: Layers, options?: DecodeOptions) {
    const [top, bottom] = [steps[0], steps[steps.length - 1]]
    const report = options?.onBadMessage
    const skips = typeof report === 'function'
    this.decoder = new StackDecoder(
      steps,
      skips ? { ...options, onBadMessage: (error) => this.#skip(error, report) } : options,
    )
    this.joint = {
      direction: 'decode',
      givesMessages: top.definition.above === 'message',
      blindFramer: top.content ? undefined : top.definition.name,
    }
    this.#takes = bottom.definition.below
    this.#givesStream = top.definition.above === 'stream'
    this.#holdsJson = this.#takes === 'message' && (bottom.definition.content ?? bottom.content) === 'json'
    this.#firstOrigin = firstOrigin(parts, steps, skips)
  }

  get messageBytes(): number {
    return this.decoder.messageBytes
  }

  get streamEnded(): boolean {
    return this.decoder.streamEnded
  }

  write(chunk: unknown): void {
    if (this.#failure) return
    const label = labelOf(chunk, 'decode')
    let input = chunk
    try {
      if (label) input = this.#heed(label, chunk)
      if (this.#holdsJson && input !== NOT_YET) input = this.#asFramedForJson(input, label)
    } catch (error) {
      this.#failure = { error }
      return
    }
    if (this.#firstOrigin) this.#trace(this.#firstOrigin, chunk, label?.origin)
    if (input !== NOT_YET) this.decode(input)
  }

  end(): void {
    try {
      this.#reassembly?.end()
      this.#miss(this.#before?.skipped)
    } catch (error) {
      this.#failure ??= { error }
    }
    this.decoder.end(this.#before?.isCut)
  }

  read(): T | typeof NOT_YET {
    const item = this.#origin ? this.#readPiece() : this.decoder.read()
    if (item === NOT_YET) {
      if (this.#failure) throw this.#failure.error
      if (this.#givesStream) this.joint.isCut = this.decoder.isCut
    } else if (this.#isLabelDue && Object(item) === item) {
      labels.set(item as object, { joint: this.joint, skipped: this.joint.skipped, origin: this.#origin })
      // The pieces of a stream are few and large, and a reader may join them or take some for itself.
      this.#isLabelDue = this.#givesStream
    }
    return item
  }

  close(): void {
    this.decoder.close()
  }

  /** A fault that only came of taking messages for one stream is the chain's, and not the data's. */
  explain(error: unknown): unknown {
    const origin = this.#origin
    if (!origin || error === this.#failure?.error || (error as WireError).code === 'BAD_STACK') return error
    const { isClaimed, areMessages, skips } = origin.intake
    const wouldGoOn = (isClaimed || areMessages) && (skips || decodeWhole(origin, origin.bytes) instanceof Uint8Array)
    return wouldGoOn ? refusal(origin, error) : error
  }

  protected decode(input: unknown): void {
    this.decoder.write(input)
  }

  /** True if the streams after it are known to need every message, so that a bad one is fatal. */
  protected get isEveryMessageNeeded(): boolean {
    return false
  }

  /** Gives what to decode in place of a chunk with a label, or `NOT_YET`. */
  #heed({ joint, skipped, origin }: Label, chunk: unknown): unknown {
    this.#before = joint
    joint.next = this.joint
    this.#miss(skipped)
    if (!origin || this.#takes !== 'message') return chunk
    this.#reassemblies ??= new WeakMap()
    this.#reassembly = this.#reassemblies.get(origin.intake) ?? new Reassembly()
    this.#reassemblies.set(origin.intake, this.#reassembly)
    return this.#reassembly.add(chunk as Uint8Array, origin) ?? NOT_YET
  }

  #skip(error: WireError, report: (error: WireError) => void): void {
    if (this.isEveryMessageNeeded) throw error
    this.#passOn(error)
    report(error)
  }

  /** A stream before this one has skipped a message. As in a stack, that is fatal to a layer that needs them all. */
  #miss(skipped: WireError | undefined): void {
    if (!skipped || (this.#takes === 'stream' && !this.#firstOrigin)) return
    if (this.decoder.isStateful) throw skipped
    this.#passOn(skipped)
  }

  #passOn(skipped: WireError): void {
    this.#isLabelDue ||= !this.joint.skipped
    this.joint.skipped ??= skipped
  }

  /** Two framers pass over white space under JSON. One that could not see this codec has given it as messages. */
  #asFramedForJson(message: unknown, label: Label | undefined): unknown {
    const framer = this.#before?.blindFramer
    if ((framer !== 'lines' && framer !== 'json-seq') || !(message instanceof Uint8Array)) return message
    const hasBom = framer === 'lines' && label && !label.skipped && matchLength(message, 0, BOM) === BOM.length
    const text = hasBom ? message.subarray(BOM.length) : message
    if ((text.length > 0 && !isSpace(text[0])) || !text.every(isSpace)) return text
    if (framer === 'lines') return NOT_YET
    throw new WireError('BAD_STACK', framer, 'cannot see that it carries JSON; put the layers in one stack')
  }

  /** Takes note of the input that the next pieces will come from. */
  #trace(first: Origin, chunk: unknown, before: Origin | undefined): void {
    const isMessage = this.#before?.givesMessages === true
    if (before) {
      before.intake.skips ||= first.intake.skips
      this.#origin = { ...before, steps: [...first.steps, ...before.steps] }
    } else if (isMessage || (chunk as Uint8Array | undefined)?.byteLength)
      this.#origin = nextOrigin(first, chunk, isMessage)
    this.#owesPiece = this.#origin?.intake.areMessages === true
  }

  #readPiece(): T | typeof NOT_YET {
    let piece: T | typeof NOT_YET
    try {
      piece = this.decoder.read()
    } catch (error) {
      throw this.explain(error)
    }
    // An empty message would otherwise vanish, with nothing to carry a label.
    if (piece === NOT_YET && this.#owesPiece) piece = new Uint8Array() as T
    this.#owesPiece = false
    return piece
  }
}
