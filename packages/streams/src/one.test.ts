import zlib from 'node:zlib'
import { contextsInUse } from '@wirestack/compression'
import { faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { decodeAll, decodeOne, encode, encodeAll, encodeOne, parseStack, validate } from 'wirestack'
import { HAS_ZLIB, hex, join, noise, outcome, refuses } from '../../../test/support/cases.ts'
import { anyPiece } from '../../../test/support/compression.ts'
import { forAll } from '../../../test/support/property.ts'
import { ON_STREAMS, randomSpec, valuesFor } from '../../../test/support/stacks.ts'

afterEach(() => expect(contextsInUse()).toBe(0))

const GZIP = parseStack('deflate:gzip')
const ownsItsMemory = (bytes) => bytes.constructor === Uint8Array && bytes.buffer.byteLength === bytes.length

/** What zlib writes for one input can vary with what its context held before. All our other writers repeat themselves. */
const usesZlib = (spec) =>
  HAS_ZLIB && spec.split(',').some((layer) => /deflate|grpc:/.test(layer) && !layer.includes('fflate'))

test.each([0, 1, 700, 40_000, 200_000, 600_000])('%i bytes go to zlib and come back whole', (size) => {
  for (const plain of [noise(size), new Uint8Array(size).fill(7)]) {
    const [packed, unpacked] = [encodeOne(GZIP, plain), decodeOne(GZIP, zlib.gzipSync(plain))]
    expect([join(zlib.gunzipSync(packed)), unpacked]).toEqual([plain, plain])
    expect([packed, unpacked].map(ownsItsMemory)).toEqual([true, true])
  }
})

test('any stack gives the bytes of encodeAll, and the value of decodeAll', () => {
  forAll([randomSpec.chain((spec) => fc.tuple(fc.constant(spec), valuesFor(spec)))], ([spec, value]) => {
    const layer = parseStack(spec)
    const wire = encodeOne(layer, value)
    const all = [encodeAll(layer, [value])].flat()
    if (!usesZlib(spec)) expect([wire]).toEqual(all)
    expect([decodeOne(layer, wire.buffer)]).toEqual(decodeAll(layer, all))
  })
})

test.each(ON_STREAMS)('the fast path of %s gives what the driver gives, for sound input and damaged', (spec) => {
  const layer = parseStack(spec)
  forAll(
    [anyPiece, fc.option(faults(), { freq: 2 })],
    (plain, fault) => {
      const wire = encodeOne(layer, plain)
      if (!usesZlib(spec)) expect(wire).toEqual(encodeAll(layer, [plain]))
      expect(outcome(layer, [wire]).values).toEqual([plain])
      const input = fault ? inflict(wire, fault) : wire
      fc.pre(input.length > 0)
      const { values, error } = outcome(layer, [input])
      if (error) refuses(() => decodeOne(layer, input), error.code)
      else expect(decodeOne(layer, input)).toEqual(values[0])
    },
    20,
  )
})

test.each([
  ['json,lines', '', 'TRUNCATED', /holds no value/],
  ['json', '', 'TRUNCATED', /holds no value/],
  ['cbor', '', 'TRUNCATED', /holds no value/],
  ['json', '1 2', 'BAD_MESSAGE', /not JSON/],
  ['json,lines', '\n\n', 'TRUNCATED', /holds no value/],
  ['json,lines', '1\n2\n', 'TRAILING_DATA', /second value/],
  ['json,lines', '1\nx\n', 'BAD_MESSAGE', /not JSON/],
  ['text,netstring', '1:a,1:', 'TRUNCATED', /ends after/],
  ['deflate', '', 'TRUNCATED', /is empty/],
  ['magic:MG', '', 'TRUNCATED', /is empty/],
  ['deflate,magic:MG', 'MG', 'TRUNCATED', /is empty/],
  ['text,deflate', '', 'TRUNCATED', /is empty/],
  ['deflate', hex('789c4b04000062'), 'TRUNCATED', /trailer/],
  ['deflate', hex('789c4b0400006200625859'), 'TRAILING_DATA', /offset 9/],
  ['text,lines,deflate', hex('789c4be4020000ce006d'), 'BAD_CHECKSUM', /Adler/],
])('%s refuses %j', (spec, input, code, text) => refuses(() => decodeOne(parseStack(spec), join(input)), code, text))

test.each([
  ['json', 'null', null],
  ['text', '', ''],
  ['deflate:gzip:plain=allow', '', join('')],
  ['deflate:trailing=ignore', hex('789c4b0400006200625859'), join('a')],
  ['sse:json:until=[DONE]', 'data: 1\n\ndata: [DONE]\n\nmore', { data: 1 }],
])('%s reads %j', (spec, input, value) => expect(decodeOne(parseStack(spec), join(input))).toEqual(value))

test.each(['length-prefix', 'magic:MG', 'deflate:gzip:plain=allow', 'deflate,length-prefix', 'deflate-frames'])(
  "the bytes from %s are the caller's to keep",
  (spec) => {
    const layer = parseStack(spec)
    const wire = spec.includes('plain') ? noise(99) : encodeOne(layer, noise(99))
    const result = decodeOne(layer, wire)
    wire.fill(0)
    expect([result, ownsItsMemory(result)]).toEqual([noise(99), true])
  },
)

test.each([
  ['deflate:gzip', 10],
  ['deflate:gzip', 1_000_000],
  ['bytes,deflate', 1000],
  ['deflate-frames', 1000],
])('%s gives %i bytes under that maxBytes, and not under a lower one', (spec, size) => {
  const layer = parseStack(spec)
  const wire = encodeOne(layer, new Uint8Array(size))
  for (const maxBytes of [size, Infinity]) expect(decodeOne(layer, wire, { maxBytes })).toHaveLength(size)
  refuses(() => decodeOne(layer, wire, { maxBytes: size - 1 }), 'TOO_LARGE', `maxBytes (${size - 1})`)
})

test('a bomb of 64 GB is not inflated beyond maxBytes', () => {
  const member = zlib.gzipSync(new Uint8Array(16e6))
  refuses(() => decodeOne(GZIP, Buffer.alloc(4000 * member.length, member), { maxBytes: 1e6 }), 'TOO_LARGE')
})

test('wrong arguments are named', () => {
  refuses(() => decodeOne(GZIP, 'H4sI'), 'BAD_STACK', 'must be a Uint8Array or an ArrayBuffer')
  refuses(() => decodeOne(GZIP, join('a'), { maxbytes: 1 }), 'BAD_STACK', 'unknown option')
  refuses(() => encodeOne(GZIP, 'text'), 'BAD_MESSAGE', 'put a codec')
  const checked = validate({ '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } })
  refuses(() => encodeOne(checked, 1), 'BAD_STACK', 'makes no bytes')
})

test.each(['deflate', 'length-prefix', 'bytes,deflate'])(
  '%s, given bytes for a list, points to encodeOne',
  async (spec) => {
    refuses(() => encodeAll(parseStack(spec), Buffer.from('hi')), 'BAD_MESSAGE', 'use encodeOne')
    await expect(encode(parseStack(spec), Buffer.from('hi')).next()).rejects.toThrow('use encodeOne')
  },
)

test('bytes are still a list of numbers to a codec that takes those', () => {
  expect(encodeAll(parseStack('json,lines'), Uint8Array.of(1, 2))).toEqual(join('1\n2\n'))
})
