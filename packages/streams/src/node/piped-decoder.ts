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
  #isNextStateful: boolean | undefined

  constructor(layers: Layers, options: DecodeOptions, neighbours: Neighbours) {
    super(layers, options)
    this.#neighbours = neighbours
    this.#copiesInput = this.joint.givesMessages && !neighbours.previous
  }

  override write(chunk: unknown): void {
    const { lines } = this.#neighbours
    this.decoder.lineBelow = lines.length > 0 && Object.is(lines.first?.message, chunk) ? lines.shift().line : undefined
    super.write(chunk)
  }

  override read(): unknown {
    const item = super.read()
    const line = this.decoder.lineNumber
    if (item === NOT_YET || line === undefined) return item
    const message = this.joint.givesMessages ? asBuffer(item as Uint8Array) : item
    for (const stream of this.#neighbours.destinations) this.#neighbours.sibling(stream)?.lines.push({ message, line })
    return message
  }

  protected override decode(input: unknown): void {
    super.decode(this.#copiesInput && input instanceof Uint8Array ? new Uint8Array(input) : input)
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
