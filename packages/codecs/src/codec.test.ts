import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { pack, unpack } from 'msgpackr'
import protobuf from 'protobufjs'
import { expect, test } from 'vitest'
import { codec, decodeAll, encodeAll, lengthPrefix, lines, stack } from 'wirestack'
import { checkLayer } from 'wirestack/testing'
import { decodes, hex, join, outcome, refuses, refusesToEncode } from '../../../test/support/cases.ts'

const msgpack = codec({ name: 'msgpack', encode: pack, decode: unpack })

test('MessagePack, through msgpackr', () => {
  // The example on the front page of the MessagePack specification.
  decodes(msgpack, [hex('82 a7636f6d70616374 c3 a6736368656d61 00')], [{ compact: true, schema: 0 }])
  expect(encodeAll(msgpack, [[1, 'a'], null])).toEqual([hex('92 01 a161'), hex('c0')])
  checkLayer(stack(msgpack, lengthPrefix()), { values: fc.array(fc.oneof(fc.integer(), fc.string())), runs: 20 })
})

test('delimited protobuf, through protobufjs', () => {
  const Test = protobuf.parse('syntax = "proto3"; message Test { int32 a = 1; }').root.lookupType('Test')
  const layer = stack(
    codec({ encode: (value) => Test.encode(value).finish(), decode: (bytes) => Test.toObject(Test.decode(bytes)) }),
    lengthPrefix({ prefix: 'varint' }),
  )
  expect(encodeAll(layer, [{ a: 150 }])).toEqual(hex('03 089601'))
  const wire = join(Test.encodeDelimited({ a: 1 }).finish(), hex('01 08'), hex('00'))
  decodes(layer, wire, [{ a: 1 }, {}], { skipped: ['BAD_MESSAGE'], text: /^codec: message at offset 2 cannot be/ })
})

test('what the library throws is a bad message, with that as its cause', () => {
  const cause = new RangeError('too\x1bfar')
  const fail = () => {
    throw cause
  }
  const broken = codec({ name: 'mine', encode: fail, decode: fail })
  const expected = { code: 'BAD_MESSAGE', layer: 'mine', cause, message: expect.stringContaining('too\\u{1b}far') }
  expect(outcome(broken, [join('x')]).error).toMatchObject(expected)
  expect(() => encodeAll(broken, [1])).toThrow(expect.objectContaining(expected))
  refusesToEncode(codec({ encode: (value) => value, decode: join }), 'a', join('a'), 'BAD_MESSAGE', 'not a Uint8Array')
})

test('a value never shares memory with the input, and an encoder may reuse its buffer', () => {
  const layer = stack(msgpack, lengthPrefix())
  const wire = encodeAll(layer, [Buffer.from('abc')])
  const [value] = decodeAll(layer, wire)
  wire.fill(0)
  expect(join(value)).toEqual(join('abc'))
  const buffer = new Uint8Array(1)
  expect(encodeAll(codec({ encode: (byte) => buffer.fill(byte), decode() {} }), [1, 2])).toEqual([hex('01'), hex('02')])
})

test('is binary unless it says otherwise', () => {
  refuses(() => stack(msgpack, lines()), 'BAD_STACK', 'binary messages')
  const numbers = codec({ content: 'text', encode: (n) => join(`${n}`), decode: (bytes) => Number(Buffer.from(bytes)) })
  decodes(stack(numbers, lines()), '1\n22\n', [1, 22])
})

test('charges a multiple of the size before it decodes', () => {
  const events = []
  const decoder = codec({ encode: pack, decode: () => events.push('decode') }).decoder()
  decoder.meter = { charge: (message, estimate) => events.push(estimate(message)) }
  decoder.write(join('abc'))
  decoder.next()
  expect(events).toEqual([24, 'decode'])
})

test('refuses what is not two synchronous functions', () => {
  refuses(() => codec({ encode: pack }), 'BAD_STACK', 'decode must be of type function')
  refuses(() => codec({ encode: pack, decode: unpack, content: 'xml' }), 'BAD_STACK', 'content must be')
  const late = () => Promise.reject(new Error('late'))
  const slow = codec({ encode: late, decode: late })
  refuses(() => encodeAll(slow, [1]), 'BAD_STACK', 'encode is asynchronous')
  refuses(() => decodeAll(slow, [join('1')], { onBadMessage() {} }), 'BAD_STACK', 'decode is asynchronous')
})

test('a promise of another realm is refused too', () => {
  const layer = codec({ encode: () => new Uint8Array(1), decode: () => runInNewContext('Promise.resolve(1)') })
  expect(() => decodeAll(layer, new Uint8Array(1))).toThrow('decode is asynchronous')
})
