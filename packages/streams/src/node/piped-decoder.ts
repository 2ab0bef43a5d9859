import { type DecodeOptions, NOT_YET, StackDecoder } from '@wirestack/core'
import { ChainedDecoder } from '../chain/chained-decoder.ts'
import type { Layers } from '../chain/joint.ts'
import { asBuffer } from './chunks.ts'
import type { Neighbours } from './neighbours.ts'

/** A decoder whose Transform is piped straight to or from another. It can share more with that than labels carry. */
export class PipedDecoder extends ChainedDecoder<unknown> {
  readonly #neighbours: Neighbours
  /** Messages may be views on the input, and wait in the pipeline after its writer has been told that it may reuse it. */
  readonly #copiesInput: boolean
  #branches: Neighbours[]
  #isNextStateful: boolean | undefined

  constructor(layers: Layers, options: DecodeOptions, neighbours: Neighbours) {
    super(layers, options)
    this.#neighbours = neighbours
    this.#branches = neighbours.branches
    this.#copiesInput = this.joint.givesMessages && !neighbours.previous
  }

  override read(): unknown {
    const item = super.read()
    const branches = this.#branches
    if (item === NOT_YET || branches.length === 0) return item
    const line = this.decoder.lineNumber
    if (line === undefined) return item
    const message = this.joint.givesMessages ? asBuffer(item as Uint8Array) : item
    for (let i = 0; i < branches.length; i++) {
      branches[i].messages.push(message)
      branches[i].lines.push(line)
    }
    return message
  }

  override write(chunk: unknown): void {
    const { messages, lines } = this.#neighbours
    // A branch that has been unpiped would never take its lines.
    if (
      this.#branches.length > 0 &&
      this.#branches.some(({ stream }) => !this.#neighbours.destinations.includes(stream))
    ) {
      this.#branches = this.#neighbours.branches
    }
    const hasLine = messages.length > 0 && Object.is(messages.first, chunk)
    if (hasLine) messages.shift()
    this.decoder.lineBelow = hasLine ? lines.shift() : undefined
    super.write(chunk)
  }

  protected override decode(input: unknown): void {
    this.decoder.write(this.#copiesInput && input instanceof Uint8Array ? new Uint8Array(input) : input)
  }

  protected override get isEveryMessageNeeded(): boolean {
    this.#isNextStateful ??= leadsToStatefulLayer(this.#neighbours)
    return this.#isNextStateful
  }
}

/** True if all the messages go to a layer that cannot miss one. Where the pipeline forks, each branch finds out by a label. */
function leadsToStatefulLayer({ next, destinations }: Neighbours): boolean {
  const steps = destinations.length === 1 ? next?.steps() : undefined
  if (!next || !steps || steps[steps.length - 1].definition.below === 'stream') return false
  const decoder = new StackDecoder(steps)
  const { isStateful } = decoder
  decoder.close()
  return isStateful || leadsToStatefulLayer(next)
}
