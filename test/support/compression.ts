// Input that takes a compressor down every path, and one driver for streams of it.

import zlib from 'node:zlib'
import fc from 'fast-check'
import { decodeAll, deflate } from 'wirestack'
import { ENGINES, HAS_ZLIB, join, noise } from './cases.ts'

export const HAS_ZSTD = HAS_ZLIB && 'createZstdCompress' in zlib

const SHAPES = {
  noise: (size, seed) => noise(size, seed),
  'nine-bit literals': (size, seed) => noise(size, seed).map((byte) => byte | 0xc0),
  'two letters': (size, seed) => noise(size, seed).map((byte) => byte & 1),
  hexadecimal: (size, seed) => noise(size, seed).map((byte) => 48 + (byte & 15)),
  run: (size, seed) => new Uint8Array(size).fill(seed),
  // Each value is half as likely as the one before, which makes deep Huffman trees.
  skewed: (size, seed) => noise(size, seed).map((byte, i) => Math.clz32(byte * 256 + ((i * 73) & 255)) * 7),
  json: (size, seed) => {
    const rows = Array.from(noise(size / 20 + 1, seed), (byte) => `{"id":${byte},"method":"report"}\n`)
    return join(rows.join('')).subarray(0, size)
  },
}

/** Few seeds, so that pieces repeat each other at every distance. */
const pieceOf = (size) =>
  fc.tuple(fc.constantFrom(...Object.values(SHAPES)), size, fc.nat(5)).map(([make, size, seed]) => make(size, seed))

const around = (...sizes) => fc.tuple(fc.constantFrom(...sizes), fc.nat(6)).map(([size, step]) => size + step - 3)

export const shortPiece = pieceOf(fc.oneof(fc.nat(8), fc.nat(1000), around(100, 258, 512)))

/** Short, long, or close to a size at which the writer changes its ways. */
export const anyPiece = fc.oneof(
  { weight: 4, arbitrary: shortPiece },
  pieceOf(around(1024, 2048, 4096, 8192)),
  pieceOf(fc.nat(40_000)),
)

/** Close to a size at which the writer for bulk input ends a block or moves its window, or longer still. */
export const longPiece = pieceOf(fc.oneof(around(20_000, 65_535, 98_302, 131_070, 163_838), fc.nat(400_000)))

export const anyDictionary = fc.option(
  pieceOf(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5000 }), around(28_672, 32_768, 40_000))),
  { nil: undefined, freq: 2 },
)

const action = fc.constantFrom('write', 'flush', 'flush', 'flush', 'flush', 'release', 'release unflushed')

/** Steps of a stream. Some are long runs of short messages, which fill a window and win a stream back from an engine. */
export const anySteps = fc
  .array(
    fc.oneof(
      { weight: 4, arbitrary: fc.tuple(anyPiece, action).map((step) => [step]) },
      fc.array(fc.tuple(shortPiece, fc.constant('flush')), { minLength: 30, maxLength: 150, size: 'max' }),
    ),
    { maxLength: 12 },
  )
  .map((runs) => runs.flat())

/** Writes the steps and ends. `onFlush` gets the chunks and pieces so far. */
export function writeSteps(layer, steps, onFlush = (_chunks, _pieces) => {}) {
  const encoder = layer.encoder()
  const [chunks, pieces] = [[], []]
  for (const [piece, action] of steps) {
    const isFlushed = action === 'flush' || action === 'release'
    encoder.write(piece)
    if (isFlushed) encoder.flush()
    pieces.push(piece)
    chunks.push(...encoder)
    if (isFlushed) onFlush(chunks, pieces)
    if (action.startsWith('release')) encoder.release()
  }
  encoder.end()
  return { wire: Buffer.concat([...chunks, ...encoder]), plain: Buffer.concat(pieces) }
}

const INFLATE = { zlib: zlib.inflateSync, gzip: zlib.gunzipSync, raw: zlib.inflateRawSync }

/** The readers that do not make `plain` of `wire`: node:zlib by itself, and each of our engines. */
export function misreaders(wire, plain, { format = 'zlib', dictionary, windowBits = 15 }) {
  // zlib holds a distance to the window only beyond its output buffer, so a small window gets a small buffer.
  const chunkSize = windowBits < 15 ? 64 : undefined
  const results = [
    ['node:zlib', INFLATE[format](wire, { dictionary, windowBits, chunkSize })],
    ...ENGINES.map((engine) => [engine, Buffer.concat(decodeAll(deflate({ format, dictionary, engine }), wire))]),
  ]
  return results.filter(([_name, result]) => !result.equals(plain)).map(([name]) => name)
}
