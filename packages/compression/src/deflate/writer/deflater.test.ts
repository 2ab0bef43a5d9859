// Single cases. The properties are in test/fuzz/deflate-writer.test.ts.

import zlib from 'node:zlib'
import { ByteSink } from '@wirestack/core'
import { expect, test } from 'vitest'
import { join, noise, toHex } from '../../../../../test/support/cases.ts'
import { misreaders } from '../../../../../test/support/compression.ts'
import { ShortDeflater } from './deflater.ts'
import { MAX_BASE } from './hash-chains.ts'

/** One whole stream, flushed after each piece but the last. */
function write(deflater, ...pieces) {
  const output = new ByteSink()
  for (const [i, piece] of pieces.entries()) deflater.deflate(piece, i < pieces.length - 1 ? 'sync' : 'finish', output)
  deflater.reset()
  return output.view()
}

const inflates = (wire, plain, dictionary) => zlib.inflateRawSync(wire, { dictionary }).equals(plain)

test('writes "Hello" as RFC 7692 section 7.2.3.2 does, and then refers to it', () => {
  const wire = write(new ShortDeflater(15), join('Hello'), join('Hello'), join(''))
  // The RFC's second message is a literal and a match of four. A match of five is a byte shorter.
  expect(toHex(wire)).toBe('f248cdc9c907000000ffff' + '02130000' + '0000ffff' + '0300')
  expect(inflates(wire, join('HelloHello'))).toBe(true)
})

test.each([
  ['stored', 0, noise(300)],
  ['fixed', 1, join('few tokens')],
  ['fixed, though it has weighed the others', 1, noise(110).map((_byte, i) => (i * 37) % 144)],
  ['dynamic', 2, join(toHex(noise(200)))],
])('a block is %s where that is shortest', (_name, type, plain) => {
  const wire = write(new ShortDeflater(15), plain)
  expect((wire[0] >> 1) & 3).toBe(type)
  expect(wire.length).toBeLessThanOrEqual(zlib.deflateRawSync(plain).length + 1)
  expect(misreaders(wire, plain, { format: 'raw' })).toEqual([])
})

test('the worst input for the fixed codes fits in the room that is made for it', () => {
  const deflater = new ShortDeflater(15)
  const plain = new Uint8Array(99).map((_byte, i) => 150 + i)
  const output = new ByteSink(1)
  deflater.deflate(plain, 'sync', output)
  expect(output.end).toBeLessThan(output.bytes.length)
  expect(inflates(join(output.view(), [3, 0]), plain)).toBe(true)
})

test('every length of match is written', () => {
  const deflater = new ShortDeflater(15)
  for (let length = 4; length <= 262; length++) {
    const plain = join(noise(length), noise(length), 'end')
    const wire = write(deflater, plain.subarray(0, length), plain.subarray(length))
    expect([length, inflates(wire, plain), wire.length < length * 1.13 + 18]).toEqual([length, true, true])
  }
})

test('every distance is written, up to the whole window', () => {
  const dictionary = noise(32768)
  const deflater = new ShortDeflater(15, dictionary)
  const output = new ByteSink()
  const inflater = (wire) => zlib.inflateRawSync(wire, { dictionary })
  // Each edge of a range of distances is a power of two, or one and a half times one.
  for (let power = 8; power <= 32768; power *= 2) {
    for (const distance of [power - 1, power, power + 1, 1.5 * power, 1.5 * power + 1].filter((d) => d <= 32768)) {
      const plain = dictionary.subarray(32768 - distance).subarray(0, 40)
      output.clear()
      deflater.deflate(plain, 'finish', output)
      deflater.reset()
      expect(join(inflater(output.view()))).toEqual(plain)
      expect(output.length, `distance ${distance}`).toBeLessThan(12)
    }
  }
})

test.each([8, 9, 12, 14])('with a window of %i bits it refers just that far back', (windowBits) => {
  const sizeWithRepeatAt = (distance) => {
    const first = join(noise(200), new Uint8Array(distance - 200))
    const deflater = new ShortDeflater(windowBits)
    return write(deflater, first, noise(200)).length - write(deflater, first, join('')).length
  }
  expect(sizeWithRepeatAt(2 ** windowBits)).toBeLessThan(10)
  expect(sizeWithRepeatAt(2 ** windowBits + 1)).toBeGreaterThan(190)
})

test('a message with a dictionary is the same however many came before it', () => {
  const dictionary = noise(32768)
  const message = join(dictionary.subarray(-300, -200), 'abcdefgh abcdefgh', dictionary.subarray(500, 600))
  const deflater = new ShortDeflater(15, dictionary)
  const wires = Array.from({ length: (2.5 * MAX_BASE) / dictionary.length }, () => toHex(write(deflater, message)))
  expect(new Set(wires).size).toBe(1)
  expect(wires[0].length / 2).toBeLessThan(30)
  expect(inflates(Buffer.from(wires[0], 'hex'), message, dictionary)).toBe(true)
})

test('a message is the same before and after the position counter wraps', () => {
  const message = join(noise(100), new Uint8Array(3800), noise(100))
  const deflater = new ShortDeflater(15)
  const wires = Array.from({ length: (1.1 * MAX_BASE) / message.length }, () => toHex(write(deflater, message)))
  expect(new Set(wires).size).toBe(1)
  expect(wires[0].length / 2).toBeLessThan(170)
})

test('a stream keeps its history when the position counter wraps', () => {
  const deflater = new ShortDeflater(15)
  const piece = noise(1000)
  const count = Math.ceil((1.02 * MAX_BASE) / piece.length)
  const output = new ByteSink()
  let largest = 0
  for (let i = 0; i < count; i++) {
    const before = output.length
    deflater.deflate(piece, i < count - 1 ? 'sync' : 'finish', output)
    if (i > 0) largest = Math.max(largest, output.length - before)
  }
  expect(largest).toBeLessThan(40)
  expect(inflates(output.view(), Buffer.alloc(count * piece.length, piece))).toBe(true)
})

test('a dictionary that has slid out of the window is back for the next stream', () => {
  const dictionary = noise(3000, 7)
  const deflater = new ShortDeflater(15, dictionary)
  const before = write(deflater, dictionary)
  expect(inflates(write(deflater, noise(100_000), dictionary), join(noise(100_000), dictionary), dictionary)).toBe(true)
  expect(write(deflater, dictionary)).toEqual(before)
  expect(before.length).toBeLessThan(60)
})
