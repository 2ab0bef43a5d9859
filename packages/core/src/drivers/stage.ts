import type { BuiltInContext } from '../contract/built-ins.ts'
import type { Content, Estimate, StreamContext } from '../contract/context.ts'
import type { FrameLimits } from '../contract/definition.ts'
import { ERROR_PARTS, type HintedDetails } from '../errors/error-parts.ts'
import { guessProtocol } from '../errors/guess-protocol.ts'
import { WireError, type WireErrorCode } from '../errors/wire-error.ts'
import { MAX_MESSAGE_BYTES, tooLarge } from '../options/limits.ts'
import type { Step } from '../stack/plan.ts'

/** Takes note of what values will cost before they are built, and throws to refuse one. */
export interface Meter {
  /** It calls `estimateHeap` only if it needs to know more than the length tells. */
  charge<Message extends { readonly length: number }>(message: Message, estimate: Estimate<Message>): void
  /** True if a message of this size should stay unparsed for now. The decoder then pauses. */
  mustWait?(length: number): boolean
}

/** What the stages of one encoder or decoder have in common. */
export interface Run {
  /** Which message is being worked on. */
  readonly index: number
  readonly shared: Map<unknown, unknown>
  readonly meter?: Meter | undefined
}

/** A decoder, as its stages see it. */
export interface DecodeRun extends Run {
  /** Undefined while more input may come; then whether the input was cut. */
  ending: { cut: boolean } | undefined
  /** How many more bytes the stages may hand each other, or spend on bad messages, before they stop short. */
  allowance: number
  /** The line of the current message, if the framer counts lines. */
  readonly lineNumber: number | undefined
  /** Gives up the current message, or throws if that is not allowed. */
  skip(error: WireError, stage: Stage): void
}

/** One layer at work in one direction. It is that layer's context, and knows where the layer is in its input. */
export class Stage implements StreamContext {
  readonly content: Content | undefined
  readonly shared: Map<unknown, unknown>
  /** The limits that the layer declared, if it did. */
  readonly limits: FrameLimits | undefined
  readonly maxMessageBytes: number
  protected readonly name: string
  protected readonly run: Run

  constructor({ definition, content }: Step, run: Run) {
    this.content = content
    this.shared = run.shared
    this.limits = definition.below === 'stream' ? definition.limits : undefined
    this.maxMessageBytes = this.limits?.maxMessageBytes ?? MAX_MESSAGE_BYTES
    this.name = definition.name
    this.run = run
  }

  /** Where the current unit starts. Values being encoded have no such place. */
  protected place(): number | undefined {
    return undefined
  }

  /** The line that the current unit is on, if the framer counts lines. */
  protected line(): number | undefined {
    return undefined
  }

  error(code: WireErrorCode, subject: string, problem: string, details: HintedDetails = {}): WireError {
    const { offset = this.place(), cause, found, hint = found && guessProtocol(found) } = details
    const line = this.line()
    const where = `${offset === undefined ? '' : ` at offset ${offset}`}${line === undefined ? '' : ` (line ${line})`}`
    const text = `${subject}${where} ${problem}${hint ? `; ${hint}` : ''}`
    const error = new WireError(code, this.name, text, { offset, index: this.run.index, line, cause })
    ERROR_PARTS.set(error, { subject, problem, hint })
    return error
  }

  tooLarge(unit: string, size?: number, hint?: string): WireError {
    return tooLarge(this, unit, size, this.maxMessageBytes, hint)
  }

  report(error: WireError): void {
    throw error
  }

  charge<Message extends { readonly length: number }>(message: Message, estimate: Estimate<Message>): void {
    this.run.meter?.charge(message, estimate)
  }
}

/** A stage of a decoder. */
export class DecodeStage extends Stage implements BuiltInContext {
  declare protected readonly run: DecodeRun

  spend(bytes: number): boolean {
    this.run.allowance -= bytes
    return this.run.allowance > 0
  }
}
