// Single cases, each with zlib as the oracle at every cut. The properties are in test/fuzz/deflate-reader.test.ts.

import zlib from 'node:zlib'
import { ByteSink } from '@wirestack/core'
import { expect, test, vi } from 'vitest'
import { everyCut, hex, inChunks, join, noise } from '../../../../../test/support/cases.ts'
import { bytesOf, dynamic, FIXED, lengthsOf, number } from '../../../../../test/support/deflate-blocks.ts'
import { byUs, byZlib } from '../../../../../test/support/inflating.ts'
import { BitReader } from './bit-reader.ts'
import { DecodeTable } from './decode-table.ts'
import { OwnInflater } from './inflater.ts'

const [A, END, THREE] = [97, 256, 257]
const literals = lengthsOf(258, { [A]: 1, [END]: 2, [THREE]: 2 })

/** Sixteen lengths that make a complete code: 1, 2, 3 and so on, and 15 twice. */
const STAIRS = Array.from({ length: 16 }, (_, i) => Math.min(i + 1, 15))

function block(codes, body) {
  return bytesOf(codes.header, body(codes.literal, codes.distance))
}

const fixed = (body) => block({ ...FIXED, header: FIXED.header() }, body)
const header = (...args) => bytesOf(dynamic(...args).header, '0'.repeat(16))

function agrees(wire, dictionary) {
  const inflater = new OwnInflater(dictionary)
  const read = (chunks) => {
    inflater.reset()
    return byUs(chunks, dictionary, inflater)
  }
  for (let size = Math.max(0, wire.length - 200); size <= wire.length; size++) {
    const start = wire.subarray(0, size)
    expect(read([start]), `the first ${size} bytes`).toMatchObject(byZlib(start, dictionary))
  }
  const whole = read([wire])
  for (const chunks of everyCut(wire)) expect(read(chunks)).toEqual(whole)
  return whole
}

test.each([
  ['one distance code', block(dynamic(literals, [1]), (l, d) => [l[A], l[THREE], d[0], l[END]]), 'aaaa'],
  ['no distance code', block(dynamic(literals, [0]), (l) => [l[A], l[A], l[END]]), 'aa'],
  ['no code but the end', block(dynamic(lengthsOf(257, { [END]: 1 }), [0]), (l) => [l[END]]), ''],
  [
    'codes of 15 bits',
    block(
      dynamic([...Array(A).fill(0), ...STAIRS.slice(0, 14), ...Array(145).fill(0), 15, 15], STAIRS.toReversed()),
      (l, d) => [...l.slice(A, A + 14), l[THREE], d[1], l[END]],
    ),
    'abcdefghijklmnmnm',
  ],
  [
    'a run of zeros that crosses into the distances',
    block(
      dynamic(lengthsOf(260, { [A]: 1, [END]: 1 }), [0, 0, 0], {
        runs: [[18, number(86, 7)], 1, [18, number(127, 7)], [18, number(9, 7)], 1, [17, number(3, 3)]],
      }),
      (l) => [l[A], l[END]],
    ),
    'a',
  ],
  [
    'a length of 258 in the symbol before its own',
    fixed((l, d) => [l[A], l[284], number(31, 5), d[0], l[END]]),
    'a'.repeat(259),
  ],
  [
    'empty blocks of each type',
    join(
      bytesOf(FIXED.header(0), FIXED.literal[END], dynamic(literals, [0], { isFinal: 0 }).header, '10', '000'),
      hex('0000ffff 01 0000ffff'),
    ),
    '',
  ],
])('reads %s', (_name, wire, plain) => {
  expect(agrees(join(wire, 'after'))).toEqual({ verdict: wire.length, plain: Buffer.from(plain) })
})

test.each([
  ['invalid block type', hex('07'), ''],
  ['invalid stored block lengths', hex('01 0100 0000 41'), ''],
  ['too many length or distance symbols', header(lengthsOf(287, {}), [0]), ''],
  ['too many length or distance symbols', header(literals, lengthsOf(31, {})), ''],
  [
    'invalid code lengths set',
    header(literals, [0], { codeLengths: lengthsOf(19, { 0: 1, 1: 1, 2: 1 }), runs: [] }),
    '',
  ],
  ['invalid code lengths set', header(literals, [0], { codeLengths: lengthsOf(19, { 0: 1, 1: 2 }), runs: [] }), ''],
  ['invalid code lengths set', header(literals, [0], { codeLengths: lengthsOf(19, { 0: 1 }), runs: [] }), ''],
  ['invalid bit length repeat', header(literals, [0], { runs: [[16, '00']] }), ''],
  ['invalid bit length repeat', header(literals, [0], { runs: Array(2).fill([18, number(127, 7)]) }), ''],
  ['invalid code -- missing end-of-block', header(lengthsOf(257, { 0: 1, 1: 1 }), [0]), ''],
  [
    'invalid code -- missing end-of-block',
    join(header(literals, [0], { codeLengths: lengthsOf(19, {}), runs: [] }), new Uint8Array(40)),
    '',
  ],
  ['invalid literal/lengths set', header(lengthsOf(257, { 0: 1, 1: 1, [END]: 1 }), [0]), ''],
  ['invalid literal/lengths set', header(lengthsOf(257, { 0: 1, [END]: 2 }), [0]), ''],
  ['invalid literal/lengths set', header(lengthsOf(257, { [END]: 2 }), [0]), ''],
  ['invalid code lengths set', hex('05c101010000108090adf93f22929052904a82524465'), ''],
  ['invalid distances set', header(literals, [1, 1, 1]), ''],
  ['invalid distances set', header(literals, [2, 2]), ''],
  ['invalid distances set', header(literals, [2]), ''],
  ['invalid literal/length code', block(dynamic(lengthsOf(257, { [END]: 1 }), [0]), () => '1'), ''],
  ['invalid literal/length code', fixed((l) => [l[A], l[286]]), 'a'],
  ['invalid distance code', block(dynamic(literals, [1]), (l) => [l[A], l[THREE], '1']), 'a'],
  ['invalid distance code', block(dynamic(literals, [0]), (l) => [l[A], l[THREE], '0']), 'a'],
  ['invalid distance code', fixed((l, d) => [l[A], l[THREE], d[30]]), 'a'],
  ['invalid distance too far back', fixed((l, d) => [l[A], l[THREE], d[1]]), 'a'],
])('refuses with "%s" (%#), after the output before it', (verdict, wire, plain) => {
  expect(agrees(wire)).toEqual({ verdict, plain: Buffer.from(plain) })
})

test('a distance of 32,768 reaches the first byte of the window, and never beyond it', () => {
  const farthest = fixed((l, d) => [l[THREE], d[29], number(8191, 13), l[END]])
  for (const size of [32767, 32768, 40_000, 65535]) {
    const history = noise(size)
    const stored = join(bytesOf('00000000', number(size, 16), number(~size, 16)), history)
    const expected = size < 32768 ? [] : history.subarray(size - 32768, size - 32765)
    expect(join(agrees(farthest, history).plain)).toEqual(join(expected))
    for (const chunks of [[stored, farthest], inChunks(join(stored, farthest), 100)])
      expect(join(byUs(chunks).plain)).toEqual(join(history, expected))
  }
})

test("a context that is used again cannot reach the last stream's bytes, and has its dictionary back", () => {
  const dictionary = join('abc')
  const inflater = new OwnInflater(dictionary)
  const reach = (symbol) => fixed((l, d) => [l[THREE], d[symbol], l[END]])
  for (const size of [10, 100_000]) {
    const results = [zlib.deflateRawSync(noise(size)), reach(2), reach(3)].map((wire) => {
      inflater.reset()
      return byUs([wire], dictionary, inflater)
    })
    expect(results.slice(1)).toEqual([
      { verdict: 3, plain: Buffer.from('abc') },
      { verdict: 'invalid distance too far back', plain: Buffer.alloc(0) },
    ])
  }
})

test('streams that take turns do not disturb each other', () => {
  const plains = [1, 2, 3].map((seed) => noise(300_000, seed).map((byte) => byte & (seed * 5)))
  const streams = plains.map((plain, i) => ({
    chunks: inChunks(zlib.deflateRawSync(plain), [7, 333, 9000][i]),
    inflater: new OwnInflater(),
    output: new ByteSink(),
  }))
  for (let turn = 0; turn < streams[0].chunks.length; turn++)
    for (const { chunks, inflater, output } of streams)
      for (let rest = chunks[turn] ?? join(); rest.length > 0 || inflater.hasMore; )
        rest = rest.subarray(inflater.inflate(rest, output))
  expect(streams.map(({ output }) => output.view())).toEqual(plains)
})

test('input that comes a byte at a time is not read again, even in the longest header', () => {
  const wire = block(dynamic([...Array(226).fill(8), ...Array(60).fill(9)], [1, 1]), (l) => [l[A], l[END]])
  const [peek, build] = [vi.spyOn(BitReader.prototype, 'peek'), vi.spyOn(DecodeTable.prototype, 'build')]
  const inflater = new OwnInflater()
  build.mockClear()
  expect(String(byUs(inChunks(wire, 1), undefined, inflater).plain)).toBe('a')
  expect(peek.mock.calls.length).toBeLessThan(288 + 19 + 2 * wire.length)
  expect(build).toHaveBeenCalledTimes(3)
  vi.restoreAllMocks()
})
