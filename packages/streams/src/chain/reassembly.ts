import { WireError } from '@wirestack/core'
import { decodeWhole, type Origin, refusal, standsIn } from './origin.ts'

/** Puts the decoded pieces of one intake together as the stack's messages, or throws where they cannot be those. */
export class Reassembly {
  /** The input that is being put together, and the message that the stack makes of it. */
  #origin: Origin | undefined
  #message: Uint8Array | undefined
  #filled: number = 0
  /** True if the user's chunks are not messages but one stream, whose pieces then pass as they are. */
  #isOneStream: boolean = false

  /** The message that `piece` completes, if it does. */
  add(piece: Uint8Array, origin: Origin): Uint8Array | undefined {
    if (!this.#isOneStream && !this.#message) this.#begin(origin)
    const message = this.#message
    if (!message) return piece
    if (origin.index !== this.#origin?.index || !standsIn(message, this.#filled, piece)) throw refusal(origin)
    this.#filled += piece.length
    if (this.#filled < message.length) return undefined
    this.#message = undefined
    return message
  }

  /** Throws unless every input has become a message. */
  end(): void {
    const last = this.#origin
    if (last && (this.#message || last.index + 1 < last.intake.count)) throw refusal(last)
  }

  #begin(origin: Origin): void {
    const { intake, index, bytes } = origin
    const message = decodeWhole(origin, bytes)
    const isBad = message instanceof WireError
    this.#isOneStream = (isBad || !message) && !this.#origin && !intake.areMessages
    if (this.#isOneStream) return
    intake.isClaimed = true
    if (!message || index !== (this.#origin?.index ?? -1) + 1) throw refusal(origin)
    // A first message that is cut short is what the frames of one long stream look like.
    if (isBad) throw intake.skips || (index === 0 && message.code === 'TRUNCATED') ? refusal(origin, message) : message
    this.#origin = origin
    this.#message = message
    this.#filled = 0
  }
}
