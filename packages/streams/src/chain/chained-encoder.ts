import { asBytes, NOT_YET } from '@wirestack/core'
import type { EncodeMachine, Machine } from '../machine.ts'
import { type Joint, type Layers, labelOf, labels } from './joint.ts'
import { decodeWhole, firstOrigin, nextOrigin, type Origin, refusal, standsIn } from './origin.ts'

type Chunk = Uint8Array<ArrayBuffer>

/** An encoder that may be one stream of a chain. It heeds the labels on its input, and labels its output. */
export class ChainedEncoder<T> implements Machine<T, Chunk> {
  readonly joint: Joint
  readonly #machine: EncodeMachine<T>
  readonly #takesMessages: boolean
  #isFedMessages: boolean = false
  #isLabelDue: boolean
  /** Both are set if its layers work by position, and have taken the stream. */
  readonly #firstOrigin: Origin | undefined
  #origin: Origin | undefined
  /** The origin of the last piece that was taken as a message. */
  #taken: Origin | undefined

  constructor({ parts, steps }: Layers, machine: EncodeMachine<T>) {
    this.#machine = machine
    this.joint = { direction: 'encode', givesMessages: steps[steps.length - 1].definition.below === 'message' }
    this.#takesMessages = steps[0].definition.above === 'message'
    this.#origin = this.#firstOrigin = firstOrigin(parts, steps, false)
    this.#isLabelDue = this.joint.givesMessages || this.#origin !== undefined
  }

  get messageBytes(): number {
    return this.#machine.messageBytes
  }

  get hasRoom(): boolean {
    return this.#machine.hasRoom
  }

  get isBusy(): boolean {
    return this.#machine.isBusy
  }

  get isFlushDue(): boolean {
    return this.#machine.isFlushDue
  }

  write(value: T): void {
    if (this.#firstOrigin) this.#trace(this.#firstOrigin, value)
    else if (this.#takesMessages && !this.#isMessage(value)) return
    this.#machine.write(value)
  }

  end(): void {
    const taken = this.#taken
    if (taken && taken.index + 1 < taken.intake.count) this.fail(refusal(taken))
    this.#machine.end()
  }

  fail(error: unknown): void {
    this.#machine.fail(error)
  }

  read(): Chunk | typeof NOT_YET {
    const chunk = this.#machine.read()
    if (this.#isLabelDue && chunk !== NOT_YET) {
      labels.set(chunk, { joint: this.joint, origin: this.#origin })
      this.#isLabelDue = this.#origin !== undefined
    }
    return chunk
  }

  close(): void {
    this.#machine.close()
  }

  /** Takes note of the input that the next pieces will come from. The user's own chunks are one stream, and need none. */
  #trace(first: Origin, chunk: unknown): void {
    const label = labelOf(chunk, 'encode')
    this.#isFedMessages ||= label?.joint.givesMessages === true
    if (label?.origin) this.#origin = { ...label.origin, steps: [...label.origin.steps, ...first.steps] }
    else this.#origin = this.#isFedMessages ? nextOrigin(first, chunk, true) : undefined
    this.#isLabelDue = this.#origin !== undefined
  }

  /** False for a piece of a stream that is not the message which the stack would have made. That is then a fault. */
  #isMessage(chunk: unknown): boolean {
    const origin = labelOf(chunk, 'encode')?.origin
    if (!origin) return true
    // The header and trailer of an empty stream would read as a message that nobody sent.
    if (origin.index < 0) return false
    const { intake, index, bytes } = origin
    intake.isClaimed = true
    const isNext = index === (this.#taken?.intake === intake ? this.#taken.index + 1 : 0)
    const decoded = isNext && decodeWhole(origin, asBytes(chunk))
    const isSame = decoded instanceof Uint8Array && decoded.length === bytes?.length && standsIn(decoded, 0, bytes)
    if (isSame) this.#taken = origin
    else this.fail(refusal(origin))
    return isSame
  }
}
