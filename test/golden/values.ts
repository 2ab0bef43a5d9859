import { join } from '../support/cases.ts'
import { values } from './format-1.json'

const texts = values.map((value) => JSON.stringify(value))
const FIELDS = [{ event: 'report', id: '1', retry: 500 }, { id: '2' }, {}]

/** The first pattern that matches a spec gives the values in its stream. */
const VALUES = [
  [/nonFinite|floats|deterministic/, [[NaN, Infinity, -Infinity, 1.5, 100000.5, 0.1], ...values]],
  [/^bytes,(cobs|slip|fixed-size)/, [join([0x00, 0xc0, 0xdb, 0x11]), join([0xdc, 0xdd, 0x00, 0x00])]],
  [/^sse.*all=true/, [{ comment: 'a\nb' }, ...FIELDS.slice(0, 2), { data: values[0], comment: '', id: '3' }]],
  [/^sse:json/, values.map((data, i) => ({ data, ...FIELDS[i] }))],
  [/^sse/, values.map((value, i) => ({ data: JSON.stringify(value, null, 1), ...FIELDS[i] }))],
  [/^text/, texts],
  [/^bytes/, texts.map((text) => join(text))],
  [/^/, values],
]

export const valuesOf = (spec) => VALUES.find(([pattern]) => pattern.test(spec))[1]
