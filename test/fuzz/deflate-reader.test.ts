// zlib is the oracle for our own deflate reader: the same bytes, the same end, and the same cause of a fault.

import zlib from 'node:zlib'
import { chunkSizes, cut } from '@wirestack/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { OwnInflater } from '../../packages/compression/src/deflate/reader/inflater.ts'
import { join } from '../support/cases.ts'
import { anyDictionary, anyPiece } from '../support/compression.ts'
import { bytesOf, dynamic, number } from '../support/deflate-blocks.ts'
import { byUs, byZlib } from '../support/inflating.ts'
import { forAll } from '../support/property.ts'

const TIMEOUT = 900_000
const { Z_FINISH, Z_SYNC_FLUSH } = zlib.constants

const anySettings = fc.record({
  level: fc.nat(9),
  strategy: fc.nat(4),
  windowBits: fc.integer({ min: 9, max: 15 }),
  memLevel: fc.integer({ min: 1, max: 9 }),
})

/** Each part has settings of its own, and may refer to those before it. Pieces that are repeated make long output. */
const zlibStream = fc
  .tuple(
    anyDictionary,
    fc.array(fc.tuple(anyPiece, fc.constantFrom(1, 1, 1, 9), anySettings), { minLength: 1, maxLength: 4 }),
  )
  .map(([dictionary, parts]) => {
    let history = dictionary ?? join()
    const wires = parts.map(([piece, times, settings], i) => {
      const plain = join(...Array(times).fill(piece))
      const finishFlush = i === parts.length - 1 ? Z_FINISH : Z_SYNC_FLUSH
      const wire = zlib.deflateRawSync(plain, { ...settings, finishFlush, dictionary: history })
      history = join(history, plain).subarray(-32768)
      return wire
    })
    return { dictionary, wire: join(...wires, 'after') }
  })

/** The lengths of a complete code, made by splitting leaves. Splitting the newest again and again makes it deep. */
const anyCode = (size, needed) =>
  fc.array(fc.tuple(fc.boolean(), fc.nat(), fc.nat()), { maxLength: size - 2, size: 'max' }).map((splits) => {
    const leaves = [1, 1]
    for (const [isNewest, pick] of splits) {
      const at = isNewest ? leaves.length - 1 : pick % leaves.length
      if (leaves[at] < 15) leaves.push(++leaves[at])
    }
    const free = [...Array(size).keys()].filter((symbol) => symbol !== needed)
    const lengths = Array(size).fill(0)
    for (const [i, bits] of leaves.entries())
      lengths[i === 0 ? needed : free.splice((splits[i - 1]?.[2] ?? 0) % free.length, 1)[0]] = bits
    return lengths
  })

/** Any codes at all, and symbols that are picked evenly, so that the long codes are used. */
const madeUpStream = fc
  .tuple(
    anyDictionary,
    anyCode(286, 256),
    anyCode(30, 0),
    fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { size: 'large' }),
  )
  .map(([dictionary, literals, distances, picks]) => {
    const { header, literal, distance } = dynamic(literals, distances)
    const [symbols, far] = [literal, distance].map((codes) => Object.keys(codes).map(Number))
    const body = picks.map(([first, second, extra]) => {
      const [symbol, range] = [symbols[first % symbols.length], far[second % far.length]]
      if (symbol <= 256) return symbol === 256 ? '' : literal[symbol]
      const lengthBits = symbol < 265 || symbol === 285 ? 0 : (symbol - 261) >> 2
      return (
        literal[symbol] +
        number(extra, lengthBits) +
        distance[range] +
        number(extra >> 5, Math.max(0, (range >> 1) - 1))
      )
    })
    return { dictionary, wire: bytesOf(header, body, literal[256]) }
  })

/** Half of them fall where the first header is. */
const anyFlips = fc.array(fc.oneof(fc.nat(600), fc.nat()), { minLength: 1, maxLength: 3 })

function flip(wire, flips) {
  const damaged = wire.slice()
  for (const bit of flips) damaged[(bit >> 3) % wire.length] ^= 1 << (bit & 7)
  return damaged
}

/** One context reads the whole and then a start of it, so it must also be fit for use after each ending. */
function expectAsZlib(wire, dictionary, sizes, cutAt) {
  const inflater = new OwnInflater(dictionary)
  const [whole, start] = [wire, wire.subarray(0, cutAt % (wire.length + 1))].map((input) => {
    inflater.reset()
    const ours = byUs(cut(input, sizes), dictionary, inflater)
    const { verdict, plain = ours.plain } = byZlib(input, dictionary)
    expect([ours.verdict, ours.plain.equals(plain)]).toEqual([verdict, true])
    return ours.plain
  })
  // zlib gives nothing with a fault, so what came before one is checked against the start.
  expect(whole.subarray(0, start.length).equals(start)).toBe(true)
}

test.each([
  ['a stream of every level, strategy and window', zlibStream, fc.constant([]), 150],
  ['such a stream with bits flipped', zlibStream, anyFlips, 400],
  ['a block in any codes', madeUpStream, fc.constant([]), 200],
  ['such a block with bits flipped', madeUpStream, anyFlips, 200],
  [
    'any bytes',
    fc.record({ dictionary: anyDictionary, wire: fc.uint8Array({ size: 'medium' }) }),
    fc.constant([]),
    400,
  ],
])(
  '%s is read as zlib reads it, however it is cut',
  (_name, streams, damage, count) =>
    forAll(
      [streams, damage, chunkSizes(), fc.nat()],
      ({ wire, dictionary }, flips, sizes, cutAt) => expectAsZlib(flip(wire, flips), dictionary, sizes, cutAt),
      count,
    ),
  TIMEOUT,
)
