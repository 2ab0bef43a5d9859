import { concat } from '@wirestack/core'
import fc, { type Arbitrary } from 'fast-check'

/** Cuts `bytes` into chunks of the given sizes in turn, going round them until the bytes run out. */
export function cut(bytes: Uint8Array, sizes: readonly number[]): Uint8Array[] {
  const chunks: Uint8Array[] = []
  const cycle = sizes.some((size) => size > 0) ? sizes : [...sizes, Infinity]
  for (let at = 0, i = 0; at < bytes.length; i++) {
    const size = cycle[i % cycle.length]
    chunks.push(bytes.subarray(at, at + size))
    at += size
  }
  return chunks
}

/** Chunk sizes for `cut`: mostly tiny, some empty, some long. They shrink towards one whole chunk. */
export function chunkSizes(): Arbitrary<number[]> {
  return fc.array(
    fc.oneof(fc.integer({ min: 0, max: 4 }), fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 2000 })),
    { maxLength: 6 },
  )
}

/**
 * A fast-check arbitrary of the ways to cut `bytes` into chunks, empty ones included.
 *
 * @example
 * ```ts
 * import fc from 'fast-check'
 * import { decodeAll, encodeAll, netstring, stack, text } from 'wirestack'
 * import { chunkings } from 'wirestack/testing'
 *
 * const layer = stack(text(), netstring())
 * const wire = encodeAll(layer, ['one', 'two'])
 * const survivesCuts = fc.property(chunkings(wire), (chunks) => decodeAll(layer, chunks).join() === 'one,two')
 * console.log(fc.check(survivesCuts).failed) // => false
 * ```
 */
export function chunkings(bytes: Uint8Array): Arbitrary<Uint8Array[]> {
  return chunkSizes().map((sizes) => cut(bytes, sizes))
}

/** One fault in transit. `at` is taken modulo the length of the bytes. */
export interface Fault {
  kind: 'flip' | 'drop' | 'insert'
  at: number
  /** What is inserted. Its length is also how many bytes are dropped, and its first byte says which bits flip. */
  noise: number[]
}

export function faults(): Arbitrary<Fault> {
  return fc.record({
    kind: fc.constantFrom('flip', 'drop', 'insert'),
    at: fc.nat(1 << 20),
    noise: fc.array(fc.nat(255), { minLength: 1, maxLength: 4 }),
  })
}

/** A copy of `bytes` with the fault in it. */
export function inflict(bytes: Uint8Array, { kind, at, noise }: Fault): Uint8Array {
  const isInsert = kind === 'insert' || bytes.length === 0
  const place = at % (bytes.length + (isInsert ? 1 : 0))
  const added = isInsert ? noise : kind === 'flip' ? [bytes[place] ^ (noise[0] || 1)] : []
  const removed = isInsert ? 0 : kind === 'flip' ? 1 : noise.length
  return concat([bytes.subarray(0, place), Uint8Array.from(added), bytes.subarray(place + removed)])
}

/**
 * A fast-check arbitrary of copies of `bytes` with one fault: a byte changed, or a few dropped or inserted.
 *
 * @example
 * ```ts
 * import fc from 'fast-check'
 * import { checksum, decodeAll, encodeOne, stack, text } from 'wirestack'
 * import { damage } from 'wirestack/testing'
 *
 * const layer = stack(text(), checksum())
 * let refused = 0
 * for (const copy of fc.sample(damage(encodeOne(layer, 'hello')), { numRuns: 20, seed: 1 })) {
 *   decodeAll(layer, [copy], { onBadMessage: () => refused++ })
 * }
 * console.log(refused) // => 20
 * ```
 */
export function damage(bytes: Uint8Array): Arbitrary<Uint8Array> {
  return faults().map((fault) => inflict(bytes, fault))
}
