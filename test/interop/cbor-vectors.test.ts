import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CborSimple, CborTag, cbor, cborSequence, decodeAll, encodeAll } from 'wirestack'
import { everyCut, hex, outcome } from '../support/cases.ts'
import { succeed } from '../support/programs.ts'
import { PYTHON, vectorPath, vectorText } from '../support/vectors.ts'

const FILES = ['rfc8949', 'rfc8949-appendixA'].flatMap((folder) =>
  readdirSync(vectorPath(`cbor/${folder}`))
    .filter((file) => file.endsWith('.cbor'))
    .map((file) => vectorPath(`cbor/${folder}/${file}`)),
)
const TESTS = JSON.parse(succeed([PYTHON, 'test/interop/cbor_vectors.py', ...FILES]).stdout)

/** What we should make of a value that cbor_vectors.py has printed. */
function expectedValue(form) {
  if (Array.isArray(form)) return form.map(expectedValue)
  if (typeof form !== 'object' || form === null) return form
  if ('float' in form) return Number(form.float.replace('inf', 'Infinity'))
  if ('integer' in form) return Number.isSafeInteger(Number(form.integer)) ? Number(form.integer) : BigInt(form.integer)
  if ('bytes' in form) return hex(form.bytes)
  if ('date' in form) return new Date(form.date)
  if ('simple' in form) return new CborSimple(form.simple)
  if ('tag' in form) return new CborTag(form.tag, expectedValue(form.value))
  if ('undefined' in form) return undefined
  const entries = expectedValue(form.map)
  return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : new Map(entries)
}

test('the vectors are there', () => expect(TESTS.length).toBeGreaterThan(200))

test.each(TESTS.filter(({ fails }) => !fails))('$name', ({ name, encoded, decoded }) => {
  const wire = hex(encoded)
  const values = decodeAll(cbor(), [wire])
  const expected = expectedValue(decoded)
  // A Python dict takes 0 for False and 1 for True, so cbor2 has lost two keys that the file has.
  if (name.endsWith('Map: interesting keys')) expected.set(0, []).set(1, [])
  expect(values).toStrictEqual([expected])
  expect(decodeAll(cbor(), encodeAll(cbor(), values))).toStrictEqual(values)
  for (const chunks of everyCut(wire)) expect(decodeAll(cborSequence(), chunks)).toEqual(values)
  for (let size = 1; size < wire.length; size++)
    expect(outcome(cborSequence(), [wire.subarray(0, size)]).error?.code).toBe('TRUNCATED')
})

test.each(TESTS.filter(({ fails }) => fails))('$name is refused', ({ encoded }) => {
  expect(outcome(cbor(), [hex(encoded)]).error?.code).toMatch(/BAD_MESSAGE|TOO_DEEP/)
  for (const chunks of everyCut(hex(encoded))) expect(outcome(cborSequence(), chunks).error).toBeDefined()
})

test.each(JSON.parse(vectorText('cbor/not-well-formed.json')))('$hex is not well-formed', ({ hex: digits, kind }) => {
  expect(outcome(cbor(), [hex(digits)]).error?.code).toBe('BAD_MESSAGE')
  for (const chunks of everyCut(hex(digits))) {
    expect(outcome(cborSequence(), chunks).error?.code).toMatch(
      kind === 'truncated' ? /TRUNCATED|TOO_LARGE/ : /BAD_FRAME/,
    )
  }
})
