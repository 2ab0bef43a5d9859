// What each runtime's zlib, zstd and Brotli really do under our layers. It prints which of the last two it found.

import assert from 'node:assert/strict'
import { Buffer } from 'node:buffer'
import zlib from 'node:zlib'
import {
  brotli,
  bytes,
  decodeAll,
  decodeOne,
  deflate,
  deflateFrames,
  encodeAll,
  encodeOne,
  stack,
  zstd,
} from 'wirestack'

const join = (pieces) => new Uint8Array(Buffer.concat(pieces))
const read = (layer, chunks) => join(decodeAll(layer, chunks))
const refuses = (action, code) => assert.throws(action, { name: 'WireError', code })

function noise(size, seed = 1) {
  let state = seed
  return new Uint8Array(size).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    return state >>> 24
  })
}

const PIECES = [noise(300), noise(300), noise(0), noise(200_000), new Uint8Array(300_000), noise(300), noise(1)]

/** The pieces, each flushed, with the context given back after every second one. */
function flushed(layer, pieces = PIECES) {
  const encoder = layer.encoder()
  const chunks = pieces.flatMap((piece, i) => {
    encoder.write(piece)
    encoder.flush()
    const output = [...encoder]
    if (i % 2 === 1) encoder.release()
    return output
  })
  encoder.end()
  return join([...chunks, ...encoder])
}

function checkDeflate() {
  for (const dictionary of [undefined, noise(300)])
    assert.deepEqual(join([zlib.inflateSync(flushed(deflate({ dictionary })), { dictionary })]), join(PIECES))
  for (const windowBits of [8, 9, 12]) {
    const size = 2 ** windowBits + 1
    const wire = flushed(deflate({ windowBits, level: 6 }), [join([noise(size), noise(size)])])
    assert.ok(wire.length > 2 * size, `referred further back than ${windowBits} bits allow`)
  }
}

function checkFrames() {
  for (const format of ['zlib', 'gzip', 'raw']) {
    const layer = stack(bytes(), deflateFrames({ format }))
    assert.deepEqual(decodeAll(layer, encodeAll(layer, PIECES)), PIECES)
  }
  refuses(() => decodeOne(deflate(), Buffer.from('789c07', 'hex')), 'BAD_COMPRESSION')
  refuses(() => decodeOne(deflate(), Buffer.from('789c4b040000620063', 'hex')), 'BAD_CHECKSUM')
}

function checkBrotli() {
  const wire = flushed(brotli())
  assert.deepEqual(join([zlib.brotliDecompressSync(wire)]), join(PIECES))
  assert.deepEqual(decodeOne(brotli(), wire), join(PIECES))
  for (const size of [1, 100, 50_000, wire.length - 1])
    refuses(() => read(brotli(), wire.subarray(0, size)), 'TRUNCATED')
  refuses(() => read(brotli(), [wire, Uint8Array.of(0)]), 'TRAILING_DATA')
  refuses(() => read(brotli(), Uint8Array.of(0xfe)), 'BAD_COMPRESSION')
  const narrow = stack(bytes(), brotli({ maxWindowBytes: 4096 }))
  for (const piece of PIECES) assert.deepEqual(decodeOne(narrow, encodeOne(narrow, piece)), piece)
  return 'Brotli'
}

function checkZstd() {
  const wire = flushed(zstd())
  refuses(() => read(zstd(), Buffer.from('28b52ffd04583100006a656c6c6f0a5388bd91', 'hex')), 'BAD_CHECKSUM')
  assert.deepEqual(read(zstd(), wire), join(PIECES))
  assert.deepEqual(
    read(zstd(), [...wire.subarray(0, 999)].map((byte) => Uint8Array.of(byte)).concat(wire.subarray(999))),
    join(PIECES),
  )
  for (const size of [3, 100, 50_000, wire.length - 1]) refuses(() => read(zstd(), wire.subarray(0, size)), 'TRUNCATED')
  refuses(() => read(zstd(), wire.with(20, wire[20] ^ 1)), 'BAD_CHECKSUM')
  refuses(() => read(zstd(), wire.with(6, wire[6] | 6)), 'BAD_COMPRESSION')
  refuses(() => read(zstd({ maxWindowBytes: 4096 }), wire), 'TOO_LARGE')

  const narrow = zstd({ maxWindowBytes: 4096 })
  assert.deepEqual(read(narrow, flushed(narrow)), join(PIECES))
  const wide = Buffer.from('28b52ffd009009000061', 'hex')
  assert.deepEqual(read(zstd({ maxWindowBytes: 2 ** 28 }), wide), Uint8Array.of(0x61))

  const alone = stack(bytes(), zstd())
  const frames = encodeAll(alone, PIECES)
  assert.deepEqual(
    frames.map((frame) => join([zlib.zstdDecompressSync(frame)])),
    PIECES,
  )
  assert.deepEqual(decodeAll(alone, frames), PIECES)
  assert.deepEqual(
    decodeAll(
      alone,
      PIECES.map((piece) => zlib.zstdCompressSync(piece)),
    ),
    PIECES,
  )
}

function checkZstdDictionary() {
  const layer = stack(bytes(), zstd({ dictionary: noise(300) }))
  const messages = [noise(300), noise(300), noise(300)]
  const frames = encodeAll(layer, messages)
  assert.ok(
    frames.every((frame) => frame.length < 40),
    'a reused context forgot its dictionary',
  )
  assert.deepEqual(decodeAll(layer, frames), messages)
}

/** What the check gives, or why the runtime was refused. */
function resultOf(check) {
  try {
    return check()
  } catch (error) {
    if (error.code === 'BAD_STACK') return error.message.split(';')[0]
    throw error
  }
}

const passes = (check) => resultOf(check) === undefined

checkDeflate()
checkFrames()
console.log(!passes(checkZstd) ? 'no zstd' : passes(checkZstdDictionary) ? 'zstd with dictionaries' : 'zstd alone')
console.log(resultOf(checkBrotli))
