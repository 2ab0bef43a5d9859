import fc from 'fast-check'

/** SEED replays or varies the random cases, and RUNS multiplies their number. */
export const SEED = Number(process.env.SEED ?? 1)
export const runs = (count) => Math.ceil(count * Number(process.env.RUNS ?? 1))

export function forAll(arbitraries, predicate, count = 200) {
  fc.assert(
    fc.property(...arbitraries, (...values) => void predicate(...values)),
    { seed: SEED, numRuns: runs(count) },
  )
}

export function forAllAsync(arbitraries, predicate, count = 50) {
  return fc.assert(fc.asyncProperty(...arbitraries, predicate), { seed: SEED, numRuns: runs(count) })
}

/** Values that JSON gives back as they were. */
export const jsonValue = fc
  .jsonValue({ maxDepth: 3, stringUnit: 'grapheme' })
  .map((value) => JSON.parse(JSON.stringify(value)))
