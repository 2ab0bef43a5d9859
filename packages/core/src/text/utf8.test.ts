// Hermes may have no TextDecoder, or a polyfill that refuses `fatal`.

import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { hex, join, refuses } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'

const Real = TextDecoder

afterEach(() => vi.unstubAllGlobals())

function loadWith(decoder) {
  vi.resetModules()
  vi.stubGlobal('TextDecoder', decoder)
  return import('wirestack')
}

test('with no TextDecoder, bytes are compressed and framed, and text is written', async () => {
  const { decodeOne, encodeOne, parseStack } = await loadWith(undefined)
  for (const spec of ['deflate:gzip', 'deflate:engine=fflate', 'brotli', 'bytes,checksum,length-prefix']) {
    expect(decodeOne(parseStack(spec), encodeOne(parseStack(spec), join('é')))).toEqual(join('é'))
  }
  expect(encodeOne(parseStack('json,lines'), 'é')).toEqual(join('"é"\n'))
})

test.each([
  ['text', 'é'],
  ['json,lines', '"é"\n'],
  ['json-values', '"é"'],
  ['json-items', '["é"]'],
  ['sse', 'data: é\n\n'],
])('%s then says what it needs, even if bad messages are skipped', async (spec, input) => {
  const { decodeAll, parseStack } = await loadWith(undefined)
  refuses(() => decodeAll(parseStack(spec), join(input), { onBadMessage() {} }), 'BAD_STACK', 'needs a TextDecoder')
})

test('a TextDecoder that refuses fatal reads and refuses the same bytes', async () => {
  const { decodeOne, text } = await loadWith(
    class extends Real {
      constructor(label, options) {
        if (options?.fatal) throw new Error('the fatal option is unsupported')
        super(label, options)
      }
    },
  )
  const attempt = (read) => {
    try {
      return read()
    } catch {}
  }
  const piece = fc.constantFrom(...['61', 'c3a9', 'efbfbd', 'efbbbf', 'ef', 'bf', 'f09f98', '80', 'eda080'].map(hex))
  forAll([fc.array(piece, { maxLength: 5 })], (pieces) => {
    const strict = new Real('utf-8', { fatal: true, ignoreBOM: true })
    const bytes = join(...pieces)
    expect(attempt(() => decodeOne(text(), bytes))).toBe(attempt(() => strict.decode(bytes)))
  })
})
