import { checkArgument, checkOptions, integer, type Layer, ofType, stackOf } from '@wirestack/core'
import fc, { type Arbitrary } from 'fast-check'
import { chunkSizes, faults } from './arbitraries.ts'
import { LAWS, type Trial } from './laws.ts'

/** The options of `checkLayer`. */
export interface CheckOptions<T> {
  /** The values to try, which the layer must be able to encode. A layer that takes bytes gets random ones by default. */
  values?: Arbitrary<T> | undefined
  /** How many cases to try for each law. Default 100. */
  runs?: number | undefined
  /** Chooses the cases. Default 1, so that a check gives the same result every time. */
  seed?: number | undefined
  /** Allows an unfinished last message to be delivered, as `lines()` does. The default is true only with that layer. */
  deliversTail?: boolean | undefined
  /** Allows damaged input to fail earlier or later by how it is cut. The default is true only with a compressor. */
  compresses?: boolean | undefined
}

/** A law that a layer has broken, with the smallest case that was found to break it. */
export class LawError extends Error {
  override readonly name: 'LawError' = 'LawError'
  /** The name of the law. */
  readonly law: string
  /** The values that were encoded, and the sizes of the chunks that the bytes were cut into, in turn. */
  readonly counterexample: { values: unknown[]; sizes: number[] }

  /** `checkLayer` makes these. */
  constructor(message: string, law: string, counterexample: { values: unknown[]; sizes: number[] }, cause: unknown) {
    super(message, { cause })
    this.law = law
    this.counterexample = counterexample
  }
}

/** Random bytes. Some are empty, and some too long for one byte of length, unless the layer refuses those. */
function messagesFor(layer: Layer): Arbitrary<Uint8Array> {
  const short = fc.uint8Array({ minLength: takes(layer, 0) ? 0 : 1, maxLength: 200, size: 'medium' })
  if (!takes(layer, 300)) return short
  return fc.oneof({ weight: 5, arbitrary: short }, fc.uint8Array({ minLength: 250, maxLength: 300, size: 'max' }))
}

function takes(layer: Layer, size: number): boolean {
  const encoder = layer.encoder()
  try {
    encoder.write(new Uint8Array(size))
    return true
  } catch {
    return false
  } finally {
    encoder.close()
  }
}

/**
 * Holds a layer or stack to the laws on random values, cuts and damage, and throws a `LawError` for the first that it
 * breaks. It works under any test runner. Time and memory are not measured.
 *
 * ```ts
 * checkLayer(stack(text(), myFramer()), { values: fc.string() })
 * ```
 */
export function checkLayer<T>(layer: Layer<T>, options: CheckOptions<NoInfer<T>> = {}): void {
  checkOptions('checkLayer', options, {
    values: ofType('object'),
    runs: integer(1),
    seed: integer(-(2 ** 31), 2 ** 32),
    deliversTail: ofType('boolean'),
    compresses: ofType('boolean'),
  })
  const names = stackOf('checkLayer', layer).name.split(',')
  checkArgument('checkLayer', 'values', options.values, [
    'a fast-check arbitrary for a layer that takes values, such as fc.string()',
    (values) => values !== undefined || layer.above !== 'value',
  ])
  const {
    values = messagesFor(layer),
    runs = 100,
    seed = 1,
    deliversTail = names.includes('lines') || names.includes('json-values'),
    compresses = names.some((name) => ['deflate', 'deflate-frames', 'zstd', 'brotli'].includes(name)),
  } = options
  const trials: Arbitrary<Trial> = fc.record({
    values: fc.array<unknown>(values, { maxLength: 6 }),
    sizes: chunkSizes(),
    fault: faults(),
  })

  for (const [name, law] of Object.entries(LAWS)) {
    const result = fc.check(
      fc.property(trials, (trial) => law(layer, trial, { deliversTail, compresses })),
      { seed, numRuns: runs },
    )
    if (!result.counterexample) continue
    const [{ values, sizes }] = result.counterexample
    const cause = result.errorInstance
    const message = [
      `${layer.name} breaks the law of ${name} (seed ${seed}): ${cause instanceof Error ? cause.message : cause}`,
      `values: ${fc.stringify(values)}`,
      `chunk sizes: ${sizes.length > 0 ? sizes.join(', ') : 'one chunk'}`,
    ]
    throw new LawError(message.join('\n  '), name, { values, sizes }, cause)
  }
}
