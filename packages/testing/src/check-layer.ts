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
  /**
   * Allows an unfinished last message to be delivered, as `lines()` does. The default is true for a stack with `lines`
   * or `jsonValues`, and otherwise false.
   */
  deliversTail?: boolean | undefined
  /**
   * Allows damaged input to fail earlier or later depending on how it is cut into chunks. The default is true for a
   * stack with a built-in compressor, and otherwise false.
   */
  compresses?: boolean | undefined
}

/**
 * What {@link checkLayer} throws. It names the law that a layer has broken, and gives the smallest case that was found
 * to break it.
 *
 * @example
 * ```ts
 * import fc from 'fast-check'
 * import { codec } from 'wirestack'
 * import { checkLayer, LawError } from 'wirestack/testing'
 *
 * const lossy = codec({ encode: (value: number) => Uint8Array.of(value), decode: (message) => message[0] })
 * try {
 *   checkLayer(lossy, { values: fc.integer({ min: 0, max: 1000 }) })
 * } catch (error) {
 *   if (error instanceof LawError) console.log(error.law, error.counterexample.values) // => round trip [ 256 ]
 * }
 * ```
 */
export class LawError extends Error {
  /** Always `LawError`. */
  override readonly name: 'LawError' = 'LawError'
  /** The name of the law. */
  readonly law: string
  /** The values that were encoded, and the sizes of the chunks that the bytes were cut into, in turn. */
  readonly counterexample: { values: unknown[]; sizes: number[] }

  /** `checkLayer` makes these. */
  constructor(
    message: string,
    law: string,
    counterexample: {
      /** The values that were encoded. */
      values: unknown[]
      /** The sizes of the chunks. */
      sizes: number[]
    },
    cause: unknown,
  ) {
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
 * Tests that a layer or stack keeps the laws that every adapter relies on, such as giving the same values however the
 * bytes are cut. It tries random values, cuts and damage, and throws a {@link LawError} for the first law that is
 * broken. It works under any test runner. Time and memory are not measured.
 *
 * @example
 * ```ts
 * import fc from 'fast-check'
 * import { netstring, stack, text } from 'wirestack'
 * import { checkLayer } from 'wirestack/testing'
 *
 * checkLayer(stack(text(), netstring()), { values: fc.string(), runs: 20 })
 * console.log('every law holds') // => every law holds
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
