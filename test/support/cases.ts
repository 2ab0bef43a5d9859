// Cases are rows of bytes and results. The helpers here do the cutting.

import { isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { WireError } from 'wirestack'

export const HAS_ZLIB = !process.env.WITHOUT_ZLIB

/** Where there is no zlib, naming no engine chooses our own reader and writer. */
export const ENGINES = [HAS_ZLIB ? 'native' : undefined, 'fflate'] as const

export const hex = (digits) => new Uint8Array(Buffer.from(digits.replaceAll(' ', ''), 'hex'))
export const toHex = (bytes) => Buffer.from(bytes).toString('hex')

/** Text and bytes, joined as bytes. */
export const join = (...pieces) => new Uint8Array(Buffer.concat(pieces.map((piece) => Buffer.from(piece))))

export function inChunks(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size))
}

/** Whole, byte by byte, and cut in two at every offset, or at 300 spread ones if it is long. */
export function* everyCut(wire) {
  const bytes = join(wire)
  yield [bytes]
  yield inChunks(bytes, 1)
  for (let at = 0; at <= bytes.length; at += Math.ceil((bytes.length + 1) / 300)) {
    yield [bytes.subarray(0, at), bytes.subarray(at)]
  }
}

/** Decodes chunks, and overwrites each as soon as the decoder is drained. A stream's pieces come back joined. */
export function outcome(layer, chunks, { open = false, skip = false } = {}) {
  const skipped = []
  const decoder = layer.decoder(skip ? { onBadMessage: (error) => skipped.push(error) } : undefined)
  const values = []
  let error: WireError | undefined
  const pull = () => {
    for (const value of decoder) values.push(layer.above === 'value' ? value : new Uint8Array(value))
  }
  try {
    for (const chunk of chunks) {
      const lent = new Uint8Array(chunk)
      decoder.write(lent)
      pull()
      lent.fill(0xa5)
    }
    if (!open) decoder.end()
    pull()
  } catch (thrown) {
    if (!(thrown instanceof WireError)) throw thrown
    error = thrown
  }
  decoder.close()
  return { values: layer.above === 'stream' ? [join(...values)] : values, error, skipped }
}

/**
 * However `wire` is cut, it gives `values` and then the ending. `code` and `offset` must hold for every cut, and
 * `text` for the whole. `skipped` lists the codes that `onBadMessage` gets, and `open` leaves the input open.
 */
export function decodes(layer, wire, values, { code, offset, text, skipped, open } = {}) {
  const cuts = layer.below === 'stream' ? [...everyCut(wire)] : [wire]
  for (const [i, chunks] of cuts.entries()) {
    const result = outcome(layer, chunks, { open, skip: skipped !== undefined })
    expect(result.error?.code, result.error?.message).toBe(code)
    // Node compares bytes far faster than `expect`, which is left to explain a difference.
    if (values && !isDeepStrictEqual(result.values, values)) expect(result.values).toStrictEqual(values)
    expect(result.skipped.map((error) => error.code)).toEqual(skipped ?? [])
    if (offset !== undefined) expect(result.error.offset).toBe(offset)
    if (text && i === 0) expect((result.error ?? result.skipped[0]).message).toMatch(text)
  }
}

export function refuses(action, code, text = '') {
  expect(action).toThrow(expect.objectContaining({ name: 'WireError', code }))
  expect(action).toThrow(text || undefined)
}

/** Encoding `bad` fails and writes nothing, and the encoder goes on as if it had never been asked. */
export function refusesToEncode(layer, bad, good, code, text) {
  const encoder = layer.encoder()
  encoder.write(good)
  refuses(() => encoder.write(bad), code, text)
  encoder.write(good)
  encoder.end()
  expect(outcome(layer, [...encoder])).toEqual({ values: [good, good], error: undefined, skipped: [] })
}

/** Bytes that do not compress, the same for the same seed. */
export function noise(size, seed = 1) {
  let state = seed
  return new Uint8Array(size).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    return state >>> 24
  })
}

export function nested(depth) {
  let value = []
  for (let level = 1; level < depth; level++) value = [value]
  return value
}
