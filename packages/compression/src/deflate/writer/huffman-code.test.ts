import fc from 'fast-check'
import { expect, test } from 'vitest'
import { forAll } from '../../../../../test/support/property.ts'
import { HuffmanCode } from './huffman-code.ts'

function built(counts, maxBits) {
  const code = new HuffmanCode(counts.length)
  code.counts.set(counts)
  code.build(maxBits)
  return code
}

/** The cost of the best code, the slow way: the sum of the weights that Huffman's method merges. */
function leastBits(counts) {
  const weights = counts.filter((count) => count > 0)
  let bits = 0
  while (weights.length > 1) {
    const [a, b] = weights.sort((x, y) => x - y).splice(0, 2)
    weights.push(a + b)
    bits += a + b
  }
  return bits
}

/** A symbol's bits in the order in which they are read. */
const spell = (code, symbol) =>
  [...code.codes[symbol].toString(2).padStart(code.lengths[symbol], '0')].reverse().join('')

function expectComplete(code, maxBits) {
  const used = [...code.lengths.keys()].filter((symbol) => code.lengths[symbol] > 0)
  expect([...code.counts.keys()].filter((symbol) => code.counts[symbol] > 0 && !used.includes(symbol))).toEqual([])
  expect(Math.max(...code.lengths)).toBeLessThanOrEqual(maxBits)
  expect(used.reduce((sum, symbol) => sum + 2 ** -code.lengths[symbol], 0)).toBe(1)
  const words = used.map((symbol) => spell(code, symbol)).sort()
  expect(words.filter((word, i) => words[i + 1]?.startsWith(word))).toEqual([])
}

test('gives the codes of the example in RFC 1951 section 3.2.2', () => {
  const code = HuffmanCode.withLengths(8, (symbol) => [3, 3, 3, 3, 3, 2, 4, 4][symbol])
  expect([...code.lengths.keys()].map((symbol) => spell(code, symbol)).join(' ')).toBe(
    '010 011 100 101 110 00 1110 1111',
  )
})

test('a code is complete, and as short as any', () => {
  forAll([fc.array(fc.nat(14), { minLength: 2, maxLength: 286, size: 'max' })], (counts) => {
    const code = built(counts, 15)
    expectComplete(code, 15)
    if (counts.filter((count) => count > 0).length > 1) expect(code.bitsIn(code)).toBe(leastBits(counts))
  })
})

test('a code keeps to its limit, however skewed the counts', () => {
  const fibonacci = [1, 1]
  while (fibonacci.length < 19) fibonacci.push(fibonacci.at(-1) + fibonacci.at(-2))
  for (const maxBits of [7, 15]) expectComplete(built(fibonacci, maxBits), maxBits)
  forAll([fc.array(fc.constantFrom(0, ...fibonacci), { minLength: 19, maxLength: 19 })], (counts) =>
    expectComplete(built(counts, 7), 7),
  )
})

test.each([[[0, 0, 0]], [[5, 0, 0]], [[0, 5, 0]], [[0, 0, 5]]])('the counts %j still get two codes', (counts) =>
  expectComplete(built(counts, 15), 1),
)
