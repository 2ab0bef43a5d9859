import { expect, test } from 'vitest'
import { encodeAll, parseStack } from 'wirestack'
import { decodes, HAS_ZLIB, hex } from '../support/cases.ts'
import { HAS_ZSTD } from '../support/compression.ts'
import first from './format-1.json'
import second from './format-2.json'
import third from './format-3.json'
import { valuesOf } from './values.ts'

const STREAMS = [first, second, third].flatMap(({ streams }) => Object.entries(streams))

test.each(STREAMS.filter(([spec]) => HAS_ZSTD || !spec.includes('zstd')))('%s', (spec, wire) => {
  const layer = parseStack(HAS_ZLIB ? spec : spec.replace(':engine=native', ''))
  decodes(layer, hex(wire), valuesOf(spec))
  // Compressed bytes may change with the engine's version. All others are the format.
  if (!/deflate|gzip|zstd/.test(spec)) expect(encodeAll(layer, valuesOf(spec))).toEqual(hex(wire))
})
