import type { BuiltInDecoder } from '../contract/built-ins.ts'
import type { Kind, MessageDecoder, MessageDefinition } from '../contract/definition.ts'
import { refusePromise } from '../errors/asynchronous.ts'
import type { Step } from '../stack/plan.ts'
import { type DecodeRun, DecodeStage } from './stage.ts'

/** A layer that decodes one item as one item. */
export class MessageStage extends DecodeStage {
  readonly decoder: MessageDecoder<unknown, unknown> & BuiltInDecoder
  /** Where the current message starts in this layer's input: the sum of the sizes of the messages before it. */
  offset: number = 0
  /** The size of all its input so far. */
  received: number = 0
  readonly takesBytes: boolean
  readonly #givesBytes: boolean

  constructor(step: Step, run: DecodeRun) {
    super(step, run)
    this.takesBytes = step.definition.below === 'message'
    this.#givesBytes = step.definition.above === 'message'
    this.decoder = (step.definition as MessageDefinition<Kind, Kind, unknown, unknown>).decoder(this)
    refusePromise(this.name, 'decoder', this.decoder)
  }

  decode(item: unknown): unknown {
    const { decoder } = this
    const result = typeof item === 'string' && decoder.decodeAscii ? decoder.decodeAscii(item) : decoder.decode(item)
    // A value may be a promise, but a message cannot.
    if (this.#givesBytes && !(result instanceof Uint8Array)) refusePromise(this.name, 'decode', result)
    return result
  }

  protected override place(): number {
    return this.offset
  }

  protected override line(): number | undefined {
    return this.run.lineNumber
  }
}
