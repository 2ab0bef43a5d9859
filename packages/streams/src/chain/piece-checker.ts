import { type Step, WireError } from '@wirestack/core'
import type { Joint, Label } from './joint.ts'
import { decodeMessage, refusal, standsIn } from './on-messages.ts'

/** Compares the pieces of a decoder that takes messages for one stream with what a stack would give. */
export class PieceChecker {
  readonly #steps: readonly Step[]
  readonly #joint: Joint
  /** True if the stack would skip a bad message. */
  readonly #skips: boolean
  #isFirst: boolean = true
  /** True if the frames carry one stream that was flushed for each. The pieces then pass as they are. */
  #isOneStream: boolean = false
  /** What the stack makes of the current input, until all of it has been given. */
  #message: Uint8Array | undefined
  #given: number = 0
  /** True if the stack might go on after the current input. */
  #wouldGoOn: boolean = false
  #hasGivenPiece: boolean = false
  #hasEnded: boolean = false

  constructor(steps: readonly Step[], joint: Joint, skips: boolean) {
    this.#steps = steps
    this.#joint = joint
    this.#skips = skips
  }

  /** True if an empty piece is due: for an empty message, or at the end to carry a mismatch that no other piece has. */
  get owesEmptyPiece(): boolean {
    return this.#message?.length === 0 || (this.#hasEnded && !this.#hasGivenPiece && this.#joint.mismatch !== undefined)
  }

  /** Takes note of the next input. */
  expect(input: unknown, label: Label | undefined): void {
    if (this.#message) this.#refuse()
    if (label?.message !== undefined) this.#refuse()
    this.#wouldGoOn = label?.mismatch !== undefined || (this.#wouldGoOn && this.#skips)
    if (this.#joint.mismatch || this.#isOneStream) return

    const message = decodeMessage(this.#steps, input)
    // A first message that is cut short is what the frames of one long stream look like.
    const isStart = this.#isFirst && message instanceof WireError && message.code === 'TRUNCATED'
    this.#isFirst = false
    this.#isOneStream = isStart && message.message.includes('no final block')
    this.#wouldGoOn = message instanceof Uint8Array || (this.#skips && !isStart)
    this.#given = 0
    if (message instanceof Uint8Array) this.#message = message
    else if (message && !isStart && !this.#skips) this.#joint.mismatch = message
    else if (!this.#isOneStream) this.#refuse(message)
  }

  /** Checks the next piece, and gives the `message` of its label. */
  check(piece: Uint8Array): Label['message'] {
    const message = this.#message
    this.#hasGivenPiece = true
    if (this.#joint.mismatch || this.#isOneStream) return undefined
    if (!standsIn(message, this.#given, piece)) return this.#refuse()
    this.#given += piece.length
    if (this.#given < message.length) return null
    this.#message = undefined
    return piece.length === message.length ? undefined : message
  }

  /** The last input has given all its pieces. */
  end(): void {
    this.#hasEnded = true
    if (this.#message) this.#refuse()
  }

  /** A fault that the stack would not have stopped at is the chain's, and not the data's. */
  explain(error: unknown): unknown {
    return this.#wouldGoOn ? refusal(this.#steps, error) : error
  }

  #refuse(cause?: unknown): undefined {
    this.#joint.mismatch ??= refusal(this.#steps, cause)
    this.#message = undefined
  }
}
