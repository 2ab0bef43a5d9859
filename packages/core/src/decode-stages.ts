import { ByteQueue } from './byte-queue.ts'
import { concat } from './bytes.ts'
import { type MessageDecoder, NOT_YET, type StreamReader } from './contract.ts'
import type { Step } from './plan.ts'
import { quote } from './quote.ts'
import { type Run, Stage } from './stage.ts'
import type { WireError } from './wire-error.ts'

/** A decoder, as its stages see it. */
export interface DecodeRun extends Run {
  /** Undefined while more input may come; then whether the input was cut. */
  readonly ending: { cut: boolean } | undefined
  /** How many more bytes the stream stages may hand each other before they stop short. */
  allowance: number
  /** Gives up the current message, or throws if that is not allowed. */
  skip(error: WireError, stage: Stage): void
}

/** A layer that decodes one item as one item. */
export class MessageStage extends Stage {
  readonly decoder: MessageDecoder<unknown, unknown>
  /** Where the current message starts in this layer's input: the sum of the sizes of the messages before it. */
  offset: number = 0
  /** The size of all its input so far. */
  received: number = 0
  readonly takesBytes: boolean

  constructor(step: Step, run: DecodeRun) {
    super(step, run)
    this.takesBytes = step.definition.below === 'message'
    this.decoder = step.definition.decoder(this) as MessageDecoder<unknown, unknown>
  }

  protected override place(): number {
    return this.offset
  }
}

/** A layer that reads a stream, which it pulls from the stage below as its reader needs more. */
export class StreamStage extends Stage {
  readonly input: ByteQueue = new ByteQueue()
  readonly decoder: StreamReader<unknown>
  readonly #below: StreamStage | undefined
  readonly #run: DecodeRun

  constructor(step: Step, run: DecodeRun, below: StreamStage | undefined) {
    super(step, run)
    this.#run = run
    this.#below = below
    this.decoder = step.definition.decoder(this) as StreamReader<unknown>
  }

  protected override place(): number {
    return this.input.offset
  }

  override report(error: WireError): void {
    this.#run.skip(error, this)
  }

  read(): unknown {
    for (;;) {
      const item = this.decoder.read(this.input)
      if (item !== NOT_YET || !this.#feed()) return item
    }
  }

  /** The unconsumed wire bytes, given those of this stage's own output that nobody has read. */
  rest(unreadOutput: Uint8Array[]): Uint8Array<ArrayBuffer> {
    const unread = [...(this.decoder.verbatim ? unreadOutput : []), this.input.rest()]
    return this.#below?.rest(unread) ?? concat(unread)
  }

  /** Gives the reader something new to see: more bytes, or their end. False if there is nothing. */
  #feed(): boolean {
    const { input } = this
    const run = this.#run
    while (!input.refill()) {
      const chunk = this.#below && run.allowance > 0 ? this.#below.read() : NOT_YET
      if (chunk !== NOT_YET) {
        input.push(chunk as Uint8Array)
        run.allowance -= (chunk as Uint8Array).length
        continue
      }
      if (run.allowance <= 0) return false
      const { ending } = run
      if (ending && !input.ended) {
        input.ended = true
        input.cut = ending.cut
        return true
      }
      if (ending && input.length > 0 && !this.decoder.keepsRest) {
        throw this.error('TRUNCATED', 'frame', `ends after ${input.length} bytes: ${quote(input.peek(32))}`)
      }
      input.settle()
      return false
    }
    return true
  }
}
