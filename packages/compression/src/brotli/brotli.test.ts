import zlib from 'node:zlib'
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { brotli, bytes, decodeOne, encodeOne, parseStack, stack } from 'wirestack'
import { decodes, hex, join, noise, outcome, refuses } from '../../../../test/support/cases.ts'
import { anyPiece, anySteps, writeSteps } from '../../../../test/support/compression.ts'
import { forAll } from '../../../../test/support/property.ts'
import { contextsInUse } from '../contexts.ts'

afterEach(() => expect(contextsInUse()).toBe(0))

const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN, BROTLI_OPERATION_FLUSH } = zlib.constants
const theirs = (plain, level = 5, windowBits = 22) =>
  zlib.brotliCompressSync(plain, { params: { [BROTLI_PARAM_QUALITY]: level, [BROTLI_PARAM_LGWIN]: windowBits } })

/** A stored block of "hello", which ends at a flush point. */
const HELLO = '0b0280 68656c6c6f'

test('node:zlib reads what we write, whatever the flushes', () => {
  forAll(
    [anySteps, fc.nat(9)],
    (steps, level) => {
      const { wire, plain } = writeSteps(brotli({ level }), steps)
      expect(zlib.brotliDecompressSync(wire).equals(plain)).toBe(true)
    },
    15,
  )
})

test('we read what node:zlib writes, and find the very byte at which it ends', () => {
  forAll(
    [anyPiece, fc.nat(9), fc.integer({ min: 10, max: 24 }), fc.nat()],
    (plain, level, windowBits, at) => {
      const wire = theirs(plain, level, windowBits)
      expect(decodeOne(brotli(), wire)).toEqual(plain)
      const longer = join(wire, [3, 0])
      const cut = at % longer.length
      const { values, error } = outcome(brotli(), [longer.subarray(0, cut), longer.subarray(cut)])
      expect([values, error.code, error.offset]).toEqual([[plain], 'TRAILING_DATA', wire.length])
    },
    60,
  )
})

test.each([
  [{}, '', ''],
  [{}, '06', ''],
  [{}, `${HELLO} 03`, 'hello'],
  [{}, HELLO, 'hello', 'TRUNCATED', /set unfinished: 'allow'/],
  [{ unfinished: 'allow' }, HELLO, 'hello'],
  [{ unfinished: 'allow' }, '0b0280 68656c', 'hel', 'TRUNCATED', /inside a block/],
  [{ unfinished: 'allow' }, '0b02', '', 'TRUNCATED', /inside a block/],
  [{}, `${HELLO} 03 06`, 'hello', 'TRAILING_DATA', /offset 9/],
  [{}, 'fe', '', 'BAD_COMPRESSION', /damaged: PADDING/],
  [{}, '111e03', '', 'BAD_COMPRESSION', /--large_window/],
  [{ maxWindowBytes: 4_194_287 }, HELLO, '', 'TOO_LARGE', /window of 4194288 bytes/],
])('%j reads %s', (options, wire, plain, code, text) =>
  decodes(brotli(options), hex(wire), [join(plain)], { code, text }),
)

test("an unfinished stream of node:zlib's gives its whole lines, and not its last one", () => {
  const wire = zlib.brotliCompressSync('one\ntwo\nthr', { finishFlush: BROTLI_OPERATION_FLUSH })
  decodes(parseStack('text,lines,brotli:unfinished=allow'), wire, ['one', 'two'], { code: 'TRUNCATED' })
})

test('every size of window is known, and the writer stays within it at every level', () => {
  for (let windowBits = 10; windowBits <= 24; windowBits++) {
    const maxWindowBytes = 2 ** windowBits
    expect(decodeOne(brotli({ maxWindowBytes }), theirs('a', 5, windowBits))).toEqual(join('a'))
    if (windowBits > 10)
      refuses(() => decodeOne(brotli({ maxWindowBytes: maxWindowBytes - 17 }), theirs('a', 5, windowBits)), 'TOO_LARGE')
    for (const layer of [0, 1, 2, 11].map((level) => brotli({ level, maxWindowBytes })))
      expect(decodeOne(layer, encodeOne(layer, noise(50)))).toEqual(noise(50))
  }
})

test('each message is written with the settings of the first', () => {
  const layer = stack(bytes(), brotli({ level: 2, maxWindowBytes: 4096 }))
  const message = join('hello '.repeat(99))
  for (let i = 0; i < 3; i++) expect(encodeOne(layer, message)).toEqual(join(theirs(message, 2, 12)))
})

test('a bomb stops at the limit, and a bad message costs only itself', () => {
  const bomb = theirs(new Uint8Array(50e6), 2)
  const messages = [theirs('a'), bomb, hex('fe'), hex(HELLO), hex(''), theirs('b')]
  decodes(parseStack('text,brotli:maxMessageBytes=1000'), messages, ['a', 'b'], {
    skipped: ['TOO_LARGE', 'BAD_COMPRESSION', 'TRUNCATED', 'TRUNCATED'],
  })
})

test('a stream comes in bounded pieces, and a window that may be full is counted', () => {
  const decoder = brotli().decoder()
  decoder.write(theirs(new Uint8Array(50e6), 2))
  const [piece] = decoder
  expect(piece.length).toBeLessThanOrEqual(65_536)
  expect(decoder.heldBytes).toBeGreaterThan(4e6)
  decoder.close()
})

test('damage costs at most the last 4 KiB of input before it', () => {
  const encoder = brotli().encoder()
  for (let seed = 0; seed < 100; seed++) encoder.write(noise(1000, seed))
  encoder.flush()
  const { values, error } = outcome(brotli(), [join(...encoder, [0xff, 0xff])])
  encoder.close()
  expect(error.code).toBe('BAD_COMPRESSION')
  expect(values[0].length).toBeGreaterThanOrEqual(100_000 - 4096)
})
