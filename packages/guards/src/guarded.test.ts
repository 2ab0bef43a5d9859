import { gzipSync } from 'node:zlib'
import { chunkSizes, cut, faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encodeAll, guarded, stack, text } from 'wirestack'
import { decodes, hex, join, outcome, refusesToEncode } from '../../../test/support/cases.ts'
import { forAll } from '../../../test/support/property.ts'

const crc = (bytes) => Buffer.from(gzipSync(bytes).subarray(-8, -4)).reverse()

/** The format, written from its description. */
function header(size, magic = hex('f557')) {
  const start = join(magic, hex(size.toString(16).padStart(8, '0')))
  return join(start, crc(start).subarray(2))
}
const frame = (payload, magic) => join(header(payload.length, magic), payload, crc(payload))

const strict = stack(text(), guarded({ maxMessageBytes: 99 }))
const resync = stack(text(), guarded({ resync: true }))

test('writes the documented format', () => {
  expect(encodeAll(strict, ['hi', ''])).toEqual(join(frame('hi'), frame('')))
  expect(encodeAll(stack(text(), guarded({ magic: 'ABC' })), ['hi'])).toEqual(frame('hi', join('ABC')))
  refusesToEncode(strict, 'x'.repeat(100), 'a', 'TOO_LARGE')
})

test.each([
  [hex('f558'), 'BAD_MAGIC'],
  [frame('hi').with(3, 0x7f), 'BAD_CHECKSUM'],
  [frame('hi').with(8, 0), 'BAD_CHECKSUM'],
  [header(100), 'TOO_LARGE'],
])('damage %# is fatal at once by default', (wire, code) => {
  decodes(strict, join(frame('a'), wire), ['a'], { code, offset: 13, open: true, skipped: [] })
})

test('a cut frame is TRUNCATED, and resync needs someone to tell', () => {
  decodes(strict, frame('hi').subarray(0, 5), [], { code: 'TRUNCATED', text: 'header' })
  decodes(strict, frame('hi').subarray(0, 9), [], { code: 'TRUNCATED', text: 'after 9' })
  decodes(resync, join('x', frame('a')), [], { code: 'BAD_MAGIC' })
})

test('resync finds frames that a shortened frame has swallowed, even at the end', () => {
  decodes(resync, join(header(30), frame('a'), frame('b'), frame('c')), ['a', 'b', 'c'], { skipped: ['BAD_CHECKSUM'] })
  decodes(resync, join(header(999), frame('a')), ['a'], { skipped: ['TRUNCATED'] })
})

test('resync loses only the frames that a fault touches, and says so', () => {
  forAll(
    [fc.array(fc.string(), { minLength: 1, maxLength: 8 }), faults(), chunkSizes()],
    (texts, fault, sizes) => {
      const values = texts.map((text, i) => `${i}${text}`)
      const wire = encodeAll(resync, values)
      const damaged = Buffer.from(inflict(wire, fault))
      const intact = values.filter((value) => damaged.includes(frame(join(value))))
      const result = outcome(resync, cut(damaged, sizes), { skip: true })
      expect(result).toMatchObject({ values: intact, error: undefined })
      expect(result.skipped.length).toBeGreaterThan(0)
    },
    500,
  )
})

test('a flood of sound headers does not hide the frames behind it', () => {
  const payloads = ['x'.repeat(3000), 'y'.repeat(70)]
  const wire = join(...Array(900).fill(header(6000)), ...payloads.map((payload) => frame(payload)), 'z'.repeat(6000))
  for (const sizes of [[], [700]]) expect(outcome(resync, cut(wire, sizes), { skip: true }).values).toEqual(payloads)
})
