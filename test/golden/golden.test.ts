import { expect, test } from 'vitest'
import { encodeAll, parseStack } from 'wirestack'
import { decodes, hex, join } from '../support/cases.ts'
import { streams, values } from './format-1.json'

const texts = values.map((value) => JSON.stringify(value))
const VALUES = { text: texts, bytes: texts.map((text) => join(text)) }

test.each(Object.entries(streams))('%s', (spec, wire) => {
  const layer = parseStack(spec)
  const expected = VALUES[spec.split(',')[0]] ?? values
  decodes(layer, hex(wire), expected)
  // Compressed bytes may change with the engine's version. All others are the format.
  if (!/deflate|gzip/.test(spec)) expect(encodeAll(layer, expected)).toEqual(hex(wire))
})
