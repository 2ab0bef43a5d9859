import { reason, stackOf } from '@wirestack/core'
import { Dissector } from '../inspect/dissector.ts'
import { recordOf } from '../inspect/fault.ts'
import { toJsonText } from '../notation.ts'
import { holdsJson, wireStackFor } from '../spec.ts'
import { type Entry, excerptOf } from './entries.ts'
import { Guesser, type Precedent } from './guesser.ts'

/**
 * Turns what one side sends into entries. It shows bytes while it is guessing, messages while it is decoding, and
 * bytes again if it can do neither.
 */
export class Direction {
  readonly #show: (entry: Entry) => void
  #guesser: Guesser | undefined
  #dissector: Dissector | undefined
  #size: number = 0
  #isAbandoned: boolean = false
  #isPausedInFrame: boolean = false

  constructor(spec: string | undefined, show: (entry: Entry) => void, precedent: Precedent = {}) {
    this.#show = show
    if (spec === undefined) this.#guesser = new Guesser(precedent)
    else this.#decodeWith(spec)
  }

  write(chunk: Uint8Array): void {
    if (this.#isAbandoned) return
    this.#isPausedInFrame = false
    const spec = this.#guesser?.add(chunk)
    if (spec) this.#adopt(spec)
    else if (this.#dissector && !this.#dissector.isStopped) this.#dissector.feed(chunk)
    else this.#show({ event: 'bytes', ...excerptOf(chunk, this.#size) })
    if (spec === null) this.#adopt(spec)
    this.#size += chunk.length
  }

  /** For a sender that has gone quiet. If it is inside a frame, both programs may be waiting for each other. */
  pause(): void {
    const spec = this.#guesser?.reconsider()
    if (spec) this.#adopt(spec)
    const frame = this.#dissector?.openFrame
    this.#isPausedInFrame = frame !== undefined
    if (frame) this.#show({ event: 'incomplete', ...excerptOf(frame.bytes, frame.offset) })
  }

  /** `isCut` says that the sender did not choose to end here, so only a frame that it had paused in is its fault. */
  end(isCut: boolean): void {
    if (this.#guesser && this.#size > 0) this.#adopt(this.#guesser.conclude(true))
    if (this.#size > 0 && (!isCut || this.#isPausedInFrame)) this.#dissector?.feed(undefined, isCut)
    this.#dissector?.close()
  }

  /** Shows nothing more of this direction, and says why. */
  abandon(why: string): void {
    if (this.#isAbandoned) return
    this.#isAbandoned = true
    this.#guesser = undefined
    this.#dissector?.close()
    this.#show({ event: 'skipped', reason: why })
  }

  #adopt(spec: string | null): void {
    const { chunks } = this.#guesser as Guesser
    this.#guesser = undefined
    this.#show({ event: 'guess', spec })
    if (spec === null || this.#isAbandoned) return
    const dissector = this.#decodeWith(spec)
    for (const chunk of chunks) dissector.feed(chunk)
  }

  #decodeWith(spec: string): Dissector {
    const isJson = holdsJson(spec)
    const onValue = (value: unknown): void => {
      try {
        this.#show({ json: toJsonText(value, isJson) })
      } catch (error) {
        this.#show({ error: { code: 'BAD_MESSAGE', message: reason(error) } })
      }
    }
    this.#dissector = new Dissector(stackOf('tap', wireStackFor(spec)).steps, {
      onValue,
      onPiece: onValue,
      onFault: (locate) => this.#show({ error: recordOf(locate()) }),
    })
    return this.#dissector
  }
}
