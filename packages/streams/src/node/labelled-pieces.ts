import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'
import type { Step } from '@wirestack/core'
import { type Label, labels } from '../chain/joint.ts'
import { refusal } from '../chain/on-messages.ts'

/** Keeps the labels of a byte stream true, though it drops empty pieces, and `read()` joins those that wait in it. */
export class LabelledPieces {
  /** The label of the last piece that was pushed. */
  #last: Label | undefined
  readonly #stream: Readable
  readonly #steps: readonly Step[]
  #isHolding: boolean = false

  constructor(stream: Readable, steps: readonly Step[]) {
    this.#stream = stream
    this.#steps = steps
  }

  /** Takes note of a piece that is being pushed. An empty one stands for an empty message, and will be dropped. */
  note(piece: Uint8Array, label: Label): void {
    this.#last = label
    if (piece.length === 0) label.joint.mismatch ??= refusal(this.#steps)
  }

  read(read: () => unknown): unknown {
    // A flowing stream gives its pieces one by one.
    if (this.#stream.readableFlowing) return read()
    const chunk = this.#isHolding ? null : read()
    if (!(chunk instanceof Buffer) || !this.#last) return chunk
    const { joint, skipped } = this.#last
    if (joint.givesMessages && !joint.ifJoined) {
      joint.ifJoined = refusal(this.#steps)
      this.#holdForOneTurn()
    }
    if (!labels.get(chunk)) labels.set(chunk, { joint, skipped, mismatch: joint.ifJoined })
    return chunk
  }

  /**
   * The reader may be the buffer that `compose` adds, which joins chunks too. The first must get through that alone,
   * so that the next stream finds the joint, and knows a later chunk with no label for several messages.
   */
  #holdForOneTurn(): void {
    this.#isHolding = true
    setImmediate(() => {
      this.#isHolding = false
      if (!this.#stream.destroyed && !this.#stream.readableEnded) this.#stream.emit('readable')
    })
  }
}
