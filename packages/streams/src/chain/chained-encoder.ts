import { NOT_YET, type Step } from '@wirestack/core'
import type { EncodeMachine, Machine } from '../machine.ts'
import { type Joint, type Layers, labelOf, labels } from './joint.ts'
import { decodeMessage, refusal, standsIn, stepsOnMessages } from './on-messages.ts'

type Chunk = Uint8Array<ArrayBuffer>

/** The machine as one stream of a chain. One that takes values and gives a stream has nothing to heed or to say. */
export function chained<T>(layers: Layers, machine: EncodeMachine<T>): EncodeMachine<T> | ChainedEncoder<T> {
  const { steps } = layers
  const isWhole = steps[0].definition.above === 'value' && steps[steps.length - 1].definition.below === 'stream'
  return isWhole ? machine : new ChainedEncoder(layers, machine)
}

/** An encoder that may be one stream of a chain. It heeds the labels on its input, and labels its output. */
class ChainedEncoder<T> implements Machine<T, Chunk> {
  readonly #joint: Joint
  readonly #machine: EncodeMachine<T>
  readonly #takesMessages: boolean
  readonly #stepsOnMessages: Step[] | undefined
  /** The joint that its input comes from, if that gives messages. */
  #before: Joint | undefined
  #isLabelDue: boolean
  /** For layers that have taken messages for one stream: the message that the next chunk must stand for. */
  #message: unknown

  constructor(layers: Layers, machine: EncodeMachine<T>) {
    const { steps } = layers
    this.#machine = machine
    this.#isLabelDue = steps[steps.length - 1].definition.below === 'message'
    this.#joint = { direction: 'encode', givesMessages: this.#isLabelDue }
    this.#takesMessages = steps[0].definition.above === 'message'
    this.#stepsOnMessages = stepsOnMessages(layers)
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
    if (this.#takesMessages || this.#stepsOnMessages) {
      const label = labelOf(value, 'encode')
      if (label?.joint.givesMessages) this.#before = label.joint
      const mismatch = label ? label.mismatch : this.#before?.ifJoined
      if (this.#before) this.#expect(value, mismatch)
      if (mismatch && this.#takesMessages) return
    }
    this.#machine.write(value)
  }

  end(): void {
    if (this.#before) this.#learn(this.#before.mismatch)
    this.#machine.end()
  }

  fail(error: unknown): void {
    this.#machine.fail(error)
  }

  read(): Chunk | typeof NOT_YET {
    const chunk = this.#machine.read()
    if (!this.#isLabelDue || chunk === NOT_YET) return chunk
    const joint = this.#joint
    const steps = this.#stepsOnMessages
    if (steps && !joint.mismatch) {
      const decoded = decodeMessage(steps, chunk)
      const message = this.#message
      const isSame = decoded instanceof Uint8Array && standsIn(message, 0, decoded) && message.length === decoded.length
      if (!isSame) joint.mismatch = refusal(steps)
    }
    this.#message = undefined
    this.#isLabelDue = steps !== undefined
    labels.set(chunk, { joint, mismatch: joint.mismatch })
    return chunk
  }

  close(): void {
    this.#machine.close()
  }

  #expect(message: unknown, mismatch: Joint['mismatch']): void {
    const steps = this.#stepsOnMessages
    this.#learn(mismatch)
    if (!steps) return
    this.#isLabelDue = this.#joint.givesMessages = true
    if (this.#message) this.#joint.mismatch ??= refusal(steps)
    this.#message = message
  }

  /** The chunks from before are not the stack's messages. Layers that take the stream can only pass that on. */
  #learn(mismatch: Joint['mismatch']): void {
    if (this.#stepsOnMessages) this.#joint.mismatch ??= mismatch
    else if (mismatch) this.fail(mismatch)
  }
}
