import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { encodeAll, parseStack } from 'wirestack'
import { specOf } from '../../packages/cli/src/inspect/probe.ts'
import { search } from '../../packages/cli/src/inspect/search.ts'
import { join, noise, toHex } from '../support/cases.ts'
import { CLI, run } from '../support/programs.ts'

const messages = (count) => Array.from({ length: count }, (_, id) => ({ id, note: toHex(noise((id * 37) % 90, id)) }))
const capture = (spec, values = messages(20)) => encodeAll(parseStack(spec), values)
const specsFor = (head) => search({ head, isAll: true }).map(specOf)
const inspect = (input, ...flags) => run([...CLI, 'inspect', ...flags], { input })

test.each([
  ...['u8', 'u16be', 'u16le', 'u24be', 'u24le', 'u32be', 'u32le', 'u64be', 'u64le', 'varint', 'decimal'].map(
    (prefix) => `json,length-prefix:${prefix}`,
  ),
  ...['lines', 'netstring', 'content-length', 'json-seq', 'grpc', 'grpc:gzip', 'guarded', 'delimited:0x00'].map(
    (framer) => `json,${framer}`,
  ),
  'cbor,length-prefix:u32be',
  'json,deflate,length-prefix:u32le',
  'cbor,deflate:gzip,checksum:crc32c,length-prefix:varint',
  'json,deflate:raw,length-prefix:u32le',
  'json,deflate:shareContext=true,length-prefix:u32be',
  'json,lines,deflate',
  'json,lines,deflate:gzip',
  'cbor,length-prefix:u32le,deflate:raw',
  'cbor-sequence',
])('finds %s, in a long capture and a short one', (spec) => {
  expect(specsFor(capture(spec))[0]).toBe(spec)
  expect(specsFor(capture(spec, messages(2)))).toContain(spec)
})

test('a pretty-printed array is items, and one on a single line may also be one message', () => {
  expect(specsFor(gzipSync(JSON.stringify(messages(9), undefined, 2)))).toContain('json-items,deflate:gzip')
  expect(specsFor(capture('json-items'))).toEqual(['json,lines', 'json-values', 'json-items'])
})

test('finds text, opaque bytes and a stream that was never finished', () => {
  expect(specsFor(join('first line\r\nsecond line\r\n'))[0]).toBe('text,lines')
  expect(specsFor(capture('bytes,length-prefix:u32le', [noise(50), noise(70), noise(9)]))[0]).toBe(
    'bytes,length-prefix:u32le',
  )
  const encoder = parseStack('json,lines,deflate').encoder()
  encoder.write({ a: 1 })
  encoder.flush()
  expect(specsFor(join(...encoder))[0]).toBe('json,lines,deflate:unfinished=allow')
})

test('finds nothing in noise', () => {
  for (let seed = 1; seed <= 150; seed++) expect(specsFor(noise(40 + seed * seed, seed)), `seed ${seed}`).toEqual([])
  expect(inspect(noise(999))).toMatchObject({ status: 1, stdout: expect.stringContaining('No known stack fits') })
  expect(JSON.parse(inspect(noise(999), '--json').stdout).spec).toBeNull()
  expect(inspect('').stderr).toContain('is empty')
})

test('counts the messages and their sizes', () => {
  const { status, stdout } = inspect(capture('json,length-prefix:u32le', [{ a: 1 }, { b: 'long' }]), '--json')
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { spec: 'json,length-prefix:u32le', messages: 2, sizes: { min: 7, max: 12 }, fault: null },
  ])
})

test('says when several specs fit', () => {
  expect(inspect(capture('json,length-prefix:u8', [{ a: 1 }, { b: 2 }])).stdout).toMatch(
    /varint\nSeveral specs fit.*length-prefix:u8/,
  )
})

test('shows the bytes at the first fault', () => {
  const good = capture('json,length-prefix:u32le')
  const { status, stdout } = inspect(join(good, 'GET /\x1b HTTP', good))
  expect(status).toBe(1)
  expect(stdout).toMatch(/json,length-prefix:u32le.*Messages: {2}20\n.*TOO_LARGE.*47 45 54 20 2f 1b.*GET \/\. HTTP/s)
  expect(stdout).toContain(`At byte ${good.length} of the capture`)
})

test.each([
  'json,lines',
  'json,lines,deflate:gzip',
  'json,deflate,length-prefix:u32be',
  'cbor,guarded',
  'cbor-sequence',
])('still finds %s when it is cut short', (spec) => {
  const wire = capture(spec)
  expect(JSON.parse(inspect(wire.subarray(0, -30), '--json').stdout)).toMatchObject({
    spec,
    fault: { code: expect.stringMatching(/TRUNCATED|BAD_MESSAGE/) },
  })
})

test.each([
  ['\ufeff{"a":1}\n{"a":2}\n{"a":3}\n\n', 'json,lines', 0],
  ['{"a":1}\r\n{"a":2}\r\n', 'json,lines:crlf', 0],
  ['{"a":1}\n{"a":NaN}\n{"a":3}\n', 'json,lines', 1],
])('%j is %s', (text, spec, badMessages) =>
  expect(JSON.parse(inspect(text, '--json').stdout)).toMatchObject({ spec, badMessages }),
)
