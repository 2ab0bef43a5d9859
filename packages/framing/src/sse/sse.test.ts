import { StackDecoder } from '@wirestack/core'
import { chunkSizes, cut } from '@wirestack/testing'
import { createParser } from 'eventsource-parser'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  bytes,
  cbor,
  decodeAll,
  defineLayer,
  deflate,
  encodeAll,
  json,
  lines,
  sse,
  stack,
  text,
  validate,
} from 'wirestack'
import { z } from 'zod'
import { decodes, hex, join, outcome, refuses, refusesToEncode } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'

const data = (...all) => all.map((item) => ({ data: item }))

/** What eventsource-parser reads. It tells of an id or a retry at once, where we give it with the next event. */
function oracle(wire) {
  const events = []
  let carried = {}
  const parser = createParser({
    onId: (id) => Object.assign(carried, { id }),
    onRetry: (retry) => Object.assign(carried, { retry }),
    onEvent({ data, event }) {
      events.push({ data, ...(event && { event }), ...carried })
      carried = {}
    },
  })
  parser.feed(new TextDecoder('utf-8', { ignoreBOM: true }).decode(wire))
  return events
}

describe('reading', () => {
  test.each(['\n', '\r', '\r\n'])('lines may end with %j, and an event needs no byte after its own', (eol) => {
    decodes(sse(), `data: 1${eol}${eol}data: 2${eol}${eol}`, data('1', '2'), { open: true })
  })

  test.each([
    ['data: a\ndata:b\r\ndata\ndata:  c\n\n', data('a\nb\n\n c')],
    ['data\n\ndata:\ndata:\n\n', data('', '\n')],
    ['\ufeffdata: \ufeff€\n\n\ufeffdata: lost\n\n', data('\ufeff€')],
    [': hello\n\nDATA: a\ndatum: b\n: inside\ndata: c\n\n: bye', data('c')],
    ['data: a\r\n\r\n: ping\r\n: ping\r\n', data('a')],
    ['event: a\n\nevent: b\nevent\ndata: 1\n\n', data('1')],
    [
      'id: 1\nid: \0\nretry: 5\nretry: 6s\nevent: e\ndata: x\n\ndata: y\n\n',
      [{ data: 'x', event: 'e', id: '1', retry: 5 }, { data: 'y' }],
    ],
    ['retry: 9\n\nid: 4\n\ndata: x\n\n', [{ data: 'x', id: '4', retry: 9 }]],
    [join('data: ', [0xff], '\n\n'), data('\ufffd')],
  ])('%j', (wire, events) => decodes(sse(), wire, events))

  test('agrees with eventsource-parser on generated streams, however they are cut', () => {
    const value = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('', ' ', '12', '\0', ':', 'x'.repeat(700)))
    const name = fc.constantFrom('data', 'data', 'data', 'event', 'id', 'retry', '', 'dat', 'datas', ' data')
    const line = fc.tuple(name, fc.constantFrom(': ', ': ', ':', ''), value).map((parts) => parts.join(''))
    const eol = fc.constantFrom('\n', '\n', '\n\n', '\n\n', '\r', '\r\r', '\r\n', '\r\n\r\n')
    forAll([fc.array(fc.tuple(line, eol), { maxLength: 30, size: 'max' }), chunkSizes()], (all, sizes) => {
      const wire = join(`${all.flat().join('')}\n\n`)
      for (const chunks of [[wire], cut(wire, sizes)]) {
        expect(outcome(sse(), chunks)).toEqual({ values: oracle(wire), error: undefined, skipped: [] })
      }
    })
  })

  test.each(['data: 2', 'data: 2\n', 'data: 2\r\n', '{"error":1}'])('%j at the end is TRUNCATED', (tail) => {
    decodes(sse(), `data: 1\n\n${tail}`, data('1'), { code: 'TRUNCATED', offset: 9, text: 'no blank line' })
  })

  test('the limit counts the lines of an event, and no comment between events', () => {
    const wire = `:${'x'.repeat(30)}\nid: 1\ndata: 2\r\n\r\nid: 1\ndata: 23\n\n`
    decodes(sse({ maxMessageBytes: 13 }), wire, [{ data: '2', id: '1' }], { code: 'TOO_LARGE', offset: 49 })
  })
})

describe('a data codec', () => {
  const layer = sse({ data: json() })

  test('reads each event, and its faults cost one event', () => {
    const wire = 'data: [1,\ndata: 2]\n\ndata: oops\n\nid: 7\ndata:\n\ndata: "€"\n\n'
    decodes(layer, wire, [{ data: [1, 2] }, { data: '€', id: '7' }], {
      skipped: ['BAD_MESSAGE'],
      text: /^sse: text at offset 20 is not JSON/,
    })
    decodes(sse({ data: text() }), join('data: ', [0xff], '\n\n'), [], { code: 'BAD_MESSAGE' })
  })

  test('may be a stack, in both directions and on the fast path', () => {
    const checked = sse({ data: stack(validate(z.number()), json()) })
    const events = data(...Array(300).keys())
    expect(decodeAll(checked, encodeAll(checked, events))).toEqual(events)
    decodes(checked, 'data: "a"\n\ndata: 1\n\n', data(1), { skipped: ['BAD_MESSAGE'] })
    refusesToEncode(checked, { data: 'a' }, { data: 1 }, 'BAD_MESSAGE')
  })

  test('must write text', () => {
    for (const bad of [cbor(), stack(json(), deflate()), stack(json(), lines()), deflate()]) {
      refuses(() => sse({ data: bad }), 'BAD_STACK', 'data must be a codec that writes text')
    }
    refuses(() => sse({ data: json }), 'BAD_STACK', 'a layer must be')
    refusesToEncode(sse({ data: bytes() }), { data: hex('ff') }, { data: join('a') }, 'BAD_MESSAGE', 'not UTF-8')
  })

  test("is charged to the decoder's meter, told of lost messages, and closed", () => {
    const calls = []
    const spy = defineLayer({
      name: 'spy',
      above: 'value',
      below: 'message',
      encoder: () => ({
        encode: (value) => join(value),
        discard: () => calls.push('discard'),
        close: () => calls.push('close'),
      }),
      decoder: (context) => ({
        stateful: true,
        decode: (message) => context.charge(message, ({ length }) => 10 * length),
        close: () => calls.push('close'),
      }),
    })
    const layer = sse({ data: spy, maxMessageBytes: 9, oversize: 'skip' })
    expect(() => encodeAll(layer, data('abcd'))).toThrow('event of 10 bytes exceeds')
    const decoder = new StackDecoder(layer.steps, { onBadMessage() {} })
    decoder.meter = { charge: (message, estimate) => calls.push(estimate(message)) }
    decoder.write(join('data: abc\n\ndata: abcd\n\n'))
    refuses(() => [...decoder], 'TOO_LARGE')
    expect(calls).toEqual(['discard', 'close', 30, 'close'])
  })
})

describe('until', () => {
  const layer = sse({ data: json(), until: '[DONE]' })

  test.each(['\n\n', '\r\rdata: 2\n\ndata', '\n', ''])('ends the stream at its data and %j', (rest) => {
    decodes(layer, `data: 1\n\ndata: [DONE]${rest}`, data(1))
  })

  test('a stream that stops without it is TRUNCATED', () => {
    decodes(layer, 'data: 1\n\n: bye\n\n', data(1), { code: 'TRUNCATED', text: 'stops with no "[DONE]" event' })
  })

  test('needs no end of input, and leaves what follows to rest()', () => {
    const decoder = layer.decoder()
    const chunk = join('data: [DONE]\n\nnext')
    decoder.write(chunk)
    expect([[...decoder], decoder.streamEnded, decoder.openFrame]).toEqual([[], true, undefined])
    chunk.fill(0)
    expect(decoder.rest()).toEqual(join('next'))
  })

  test('is written at the end, and nowhere else', () => {
    expect(encodeAll(layer, data(1))).toEqual(join('data: 1\n\ndata: [DONE]\n\n'))
    refusesToEncode(sse({ until: 'x' }), { data: 'x' }, { data: 'y' }, 'BAD_MESSAGE', 'ends the stream')
    refuses(() => sse({ until: 'a\nb' }), 'BAD_STACK', 'one line of text')
  })
})

describe('writing', () => {
  test('gives what eventsource-parser reads back', () => {
    const events = [{ data: ' a\n\nb\n', event: ' e', id: '', retry: 0 }, { data: '' }]
    const wire = encodeAll(sse(), events)
    expect(wire).toEqual(join('event:  e\nid: \nretry: 0\ndata:  a\ndata: \ndata: b\ndata: \n\ndata: \n\n'))
    expect(oracle(wire)).toEqual(events)
  })

  test.each([
    ['text', 'not an event'],
    [null, 'not an event'],
    [{}, 'not an event'],
    [{ id: '1', celsius: 20 }, 'has "celsius" and no data, so it is not an event'],
    [{ comment: 1 }, 'not an event'],
    [{ data: {} }, 'send it with sse({ data: json() })'],
    [{ data: 'a\rid: 1' }, 'cannot carry'],
    [{ data: '\ud800' }, 'cannot carry'],
    [{ data: '', event: 'a\ndata: b' }, 'cannot carry'],
    [{ data: '', id: '\0' }, 'cannot carry'],
    [{ data: '', id: 1 }, 'not a string'],
    [{ data: '', retry: -1 }, 'milliseconds'],
  ])('refuses %j', (bad, problem) => refusesToEncode(sse(), bad, { data: 'a' }, 'BAD_MESSAGE', problem))
})
