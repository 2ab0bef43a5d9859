import { chunkSizes, cut, faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { encodeAll, parseStack } from 'wirestack'
import { decodes, join, outcome } from './support/cases.ts'
import { forAll } from './support/property.ts'

const SPECS = [
  ...['length-prefix:u8', 'length-prefix:varint:magic=MG:offset=1:checksum=crc8', 'lines', 'lines:crlf', 'lines:cr'],
  ...['delimited:0x000001', 'netstring', 'content-length', 'json-seq', 'guarded', 'grpc', 'cobs', 'slip'],
]
  .map((framer) => `json,${framer}`)
  .concat('sse:json', 'json-values', 'json-items', 'cbor-sequence')

const LIMIT = 20
const short = fc.stringMatching(/^[a"\\[]{0,4}$/)
const long = fc.stringMatching(/^[a"\\[\]]{21,60}$/)

function reports({ skipped, error }) {
  return [...skipped, error ?? {}].map(({ code, offset, index, message }) => {
    return [code, offset, index, code === 'TOO_LARGE' && message]
  })
}

describe.each(SPECS)('%s', (spec) => {
  const [writer, layer] = [parseStack(spec), parseStack(`${spec}:maxMessageBytes=${LIMIT}:oversize=skip`)]
  const wrap = (texts) => texts.map((text) => (spec.startsWith('sse') ? { data: text } : text))
  const texts = fc.array(fc.oneof(short, long), { maxLength: 6 })

  test('skips each message over the limit with one report, which is the same however the input is cut', () => {
    forAll(
      [texts, chunkSizes()],
      (all, sizes) => {
        const wire = encodeAll(writer, wrap(all))
        const whole = outcome(layer, [wire], { skip: true })
        expect([whole.values, whole.error]).toEqual([wrap(all.filter((text) => text.length < LIMIT)), undefined])
        const expected = all.flatMap((text, index) => (text.length < LIMIT ? [] : [['TOO_LARGE', index]]))
        expect(whole.skipped.map(({ code, index }) => [code, index])).toEqual(expected)
        const pieces = outcome(layer, cut(wire, sizes), { skip: true })
        expect([pieces.values, reports(pieces)]).toEqual([whole.values, reports(whole)])
      },
      40,
    )
  })

  test('reports the same for damaged input, however it is cut', () => {
    forAll(
      [texts, faults(), chunkSizes()],
      (all, fault, sizes) => {
        const wire = inflict(encodeAll(writer, wrap(all)), fault)
        const [whole, pieces] = [[wire], cut(wire, sizes)].map((chunks) => outcome(layer, chunks, { skip: true }))
        expect([pieces.values, reports(pieces)]).toEqual([whole.values, reports(whole)])
      },
      40,
    )
  })

  test('holds nothing of a skipped message, and a connection that stops inside one is TRUNCATED', () => {
    const decoder = layer.decoder({ onBadMessage() {} })
    decoder.write(encodeAll(writer, wrap(['a'.repeat(200)])).subarray(0, 150))
    expect([[...decoder], decoder.rest().length < 3, decoder.openFrame !== undefined]).toEqual([[], true, true])
    decoder.end(true)
    expect(() => [...decoder]).toThrow(expect.objectContaining({ code: 'TRUNCATED' }))
  })

  test('is fatal with nobody to tell', () => {
    expect(outcome(layer, [encodeAll(writer, wrap(['a'.repeat(30), 'b']))])).toMatchObject({
      values: [],
      error: { code: 'TOO_LARGE' },
    })
  })
})

test.each([
  ['json,lines', '1\n"0123456789"\n3\n', [1, 3]],
  ['json,lines', '1\n"0123456789"', [1]],
  ['json,json-seq', '\x1e[1,\n2,\n3,\n4,\n5]\n\x1e3\n', [3]],
  ['json,json-seq', '\x1e[1,2,3,4,5\x1e3\n', [3]],
  ['sse', 'data: 1\r\ndata: 2\r\ndata: 3\r\n\r\ndata: 4\r\r', [{ data: '4' }]],
  ['bytes,fixed-size:9', '123456789', []],
])('%s skips once in %j', (spec, wire, values) => {
  decodes(parseStack(`${spec}:maxMessageBytes=8:oversize=skip`), join(wire), values, { skipped: ['TOO_LARGE'] })
})
