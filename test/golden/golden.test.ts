import { expect, test } from 'vitest'
import { encodeAll, parseStack, readGzipHeader } from 'wirestack'
import { decodes, HAS_ZLIB, hex } from '../support/cases.ts'
import { HAS_ZSTD } from '../support/compression.ts'
import first from './format-1.json'
import second from './format-2.json'
import third from './format-3.json'
import fourth from './format-4.json'
import { valuesOf } from './values.ts'

const STREAMS = [first, second, third, fourth].flatMap(({ streams }) => Object.entries(streams))

const canRun = (spec) => (HAS_ZSTD || !spec.includes('zstd')) && (HAS_ZLIB || !spec.includes('brotli'))

test.each(STREAMS.filter(([spec]) => canRun(spec)))('%s', (spec, wire) => {
  const layer = parseStack(HAS_ZLIB ? spec : spec.replace(':engine=native', ''))
  decodes(layer, hex(wire), valuesOf(spec))
  // Compressed bytes may change with the engine's version. All others are the format.
  if (!/deflate|gzip|zstd|brotli/.test(spec)) expect(encodeAll(layer, valuesOf(spec))).toEqual(hex(wire))
  if (spec.includes(':name='))
    expect(readGzipHeader(encodeAll(layer, valuesOf(spec)))).toEqual(readGzipHeader(hex(wire)))
})
