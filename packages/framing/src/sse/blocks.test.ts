// What is not an event: blocks with no data, comments, and lines that are no field.

import { gzipSync } from 'node:zlib'
import { createParser } from 'eventsource-parser'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { encodeAll, json, parseStack, sse } from 'wirestack'
import { checkLayer } from 'wirestack/testing'
import { decodes, join, outcome, refusesToEncode } from '../../../../test/support/cases.ts'
import { forAll, runs, SEED } from '../../../../test/support/property.ts'
import { SSE_BLOCKS, valuesFor } from '../../../../test/support/stacks.ts'

test.each(SSE_BLOCKS)('%s keeps the laws', (spec) => {
  expect(() => checkLayer(parseStack(spec), { values: valuesFor(spec), seed: SEED, runs: runs(60) })).not.toThrow()
})

describe('all', () => {
  const layer = sse({ data: json(), all: true })

  test.each([
    ['id: s1\nretry: 50\ndata: \n\n', [{ id: 's1', retry: 50 }]],
    ['event: error\ndata:\n\n', [{ event: 'error' }]],
    ['id\n\nretry: 0\r\rdata: 1\n\n', [{ id: '' }, { retry: 0 }, { data: 1 }]],
    [':\n\n: a\r\n:b\r\n\r\n', [{ comment: '' }, { comment: 'a\nb' }]],
    [': a\ndata: null\n: b\n\n', [{ data: null, comment: 'a\nb' }]],
    ['\n\ndata:\n\nother: 1\n\nretry: soon\n\n', []],
  ])('%j', (wire, blocks) => decodes(layer, wire, blocks))

  test('empty text is still data', () => decodes(sse({ all: true }), 'data\n\n', [{ data: '' }]))

  test('a block that was cut is never given, even a comment', () => {
    decodes(layer, 'id: 1\n\n: a\nid: 2\n', [{ id: '1' }], { code: 'TRUNCATED', offset: 7 })
    decodes(layer, ': a\n', [], { code: 'TRUNCATED' })
  })

  test('bad data does not pass for a block without any', () => {
    decodes(layer, 'event: a\nid: 1\ndata: {\n\ndata: 2\n\n', [{ data: 2, id: '1' }], { skipped: ['BAD_MESSAGE'] })
  })

  test('comments count against the limit', () => {
    decodes(sse({ all: true, maxMessageBytes: 5 }), ': a\n\n: a\n: b\n\n', [{ comment: 'a' }], { code: 'TOO_LARGE' })
  })

  test('gives the same events and the same ending as without it', () => {
    const piece = fc.constantFrom('data: 1', 'data', 'id: 2', 'event: e', ': c', 'x', '\n', '\n', '\n\n', '\r', '\r\n')
    forAll([fc.array(piece, { maxLength: 20, size: 'max' })], (pieces) => {
      const [plain, all] = [sse(), sse({ all: true })].map((each) => {
        const { values, error } = outcome(each, [join(...pieces, '\n\n')])
        return [values.filter((block) => 'data' in block).map(({ data, event }) => [data, event]), error?.code]
      })
      expect(all).toEqual(plain)
    })
  })
})

describe('strict', () => {
  const layer = sse({ data: json(), strict: true })
  const ERROR = '{"error":"the prompt is too long for this model"}'

  test.each(['\n\n', '\r\n', ''])('quotes a stray line that ends with %j', (ending) => {
    decodes(layer, `data: 1\n\n${ERROR}${ending}`, [{ data: 1 }], { code: 'BAD_MESSAGE', offset: 9, text: ERROR })
  })

  test('such a line can be skipped, and costs no event', () => {
    decodes(layer, 'datum: 0\ndata: 1\nid : 2\n\n', [{ data: 1 }], { skipped: ['BAD_MESSAGE', 'BAD_MESSAGE'] })
  })

  test('takes comments and every field, and calls a cut name TRUNCATED', () => {
    decodes(layer, ': a\nevent\nretry: x\n: b\nid\ndata: 1\n\nret', [{ data: 1, id: '' }], { code: 'TRUNCATED' })
  })

  test.each([
    [Buffer.from('\ufeffdata: 1\n\n', 'utf16le'), 'UTF-16'],
    [gzipSync('data: 1\n\n'), 'speaking gzip'],
  ])('names a stream that is not text', (wire, text) => decodes(layer, wire, [], { code: 'BAD_MESSAGE', text }))

  test('the quote is short, and safe to print', () => {
    decodes(layer, `\x1b${'x'.repeat(300)}\n`, [], { code: 'BAD_MESSAGE', text: /: \\u\{1b\}x{199}\.\.\.$/ })
  })
})

describe('writing', () => {
  test.each([
    [{ retry: 500 }, 'retry: 500\n\n'],
    [{ comment: 'hi' }, ': hi\n\n'],
    [{ event: 'e', id: '1' }, 'event: e\nid: 1\n\n'],
    [{ data: 1, comment: 'a\r\nb' }, ': a\n: b\ndata: 1\n\n'],
    [{ data: 1, comment: { by: 'a' } }, 'data: 1\n\n'],
  ])('%j', (block, wire) => expect(encodeAll(sse({ data: json() }), [block])).toEqual(join(wire)))

  test('to eventsource-parser, any comment is only a comment', () => {
    forAll([fc.array(fc.constantFrom('\r', '\n', 'data: x', 'id: 1', 'retry: 1', '\u2028', '\ud800'))], (pieces) => {
      const seen = []
      const see = (thing) => seen.push(thing)
      const wire = encodeAll(sse(), [{ comment: pieces.join('') }, { data: 'end' }])
      createParser({ onEvent: ({ data }) => see(data), onId: see, onRetry: see, onError: see }).feed(
        String(Buffer.from(wire)),
      )
      expect(seen).toEqual(['end'])
    })
  })

  test('a block with no data obeys the limit', () => {
    refusesToEncode(sse({ maxMessageBytes: 7 }), { comment: 'too long' }, { data: 'a' }, 'TOO_LARGE')
  })
})
