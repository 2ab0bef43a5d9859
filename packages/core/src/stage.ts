import type { Content, LayerContext } from './contract.ts'
import type { Step } from './plan.ts'
import { WireError, type WireErrorCode } from './wire-error.ts'

/** Takes note of what values will cost before they are built, and throws to refuse one. */
export interface Meter {
  /** Messages shorter than this are not worth an estimate. */
  readonly minLength: number
  charge(bytes: number): void
}

/** What the stages of one encoder or decoder have in common. */
export interface Run {
  /** Which message is being worked on. */
  readonly index: number
  readonly shared: Map<unknown, unknown>
  readonly meter?: Meter | undefined
}

/** One layer at work in one direction. It is that layer's context, and knows where the layer is in its input. */
export class Stage implements LayerContext {
  readonly content: Content | undefined
  readonly shared: Map<unknown, unknown>
  readonly #name: string
  readonly #run: Run

  constructor({ definition, content }: Step, run: Run) {
    this.content = content
    this.shared = run.shared
    this.#name = definition.name
    this.#run = run
  }

  /** Where the current unit starts. Values being encoded have no such place. */
  protected place(): number | undefined {
    return undefined
  }

  error(
    code: WireErrorCode,
    subject: string,
    problem: string,
    { offset = this.place(), cause }: { offset?: number; cause?: unknown } = {},
  ): WireError {
    const text = `${subject}${offset === undefined ? '' : ` at offset ${offset}`} ${problem}`
    return new WireError(code, this.#name, text, { offset, index: this.#run.index, cause })
  }

  report(error: WireError): void {
    throw error
  }

  charge<Message extends { readonly length: number }>(message: Message, estimate: (message: Message) => number): void {
    const { meter } = this.#run
    if (meter && message.length >= meter.minLength) meter.charge(estimate(message))
  }
}
