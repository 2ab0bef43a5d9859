import { chunkSizes, cut } from '@wirestack/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeAll, encodeAll, parseStack } from 'wirestack'
import { join } from '../../../../test/support/cases.ts'
import { forAll, jsonValue } from '../../../../test/support/property.ts'

/** The offset at the start, after each value, and at the end. */
function offsets(spec, chunks) {
  const decoder = parseStack(spec).decoder({ onBadMessage() {} })
  const found = [decoder.offset]
  for (const chunk of [...chunks, undefined]) {
    if (chunk) decoder.write(chunk)
    else decoder.end()
    for (const _value of decoder) found.push(decoder.offset)
  }
  return [...found, decoder.offset]
}

test.each([
  ['counts bytes, not characters', 'json,lines', '"é"\n"😀"\n', [5, 12]],
  ['includes CRLF', 'json,lines', '1\r\n2\r\n', [3, 6]],
  ['includes a BOM', 'json,lines', '\ufeff1\n2\n', [5, 7]],
  ['passes blank lines only with the next value', 'json,lines', '\n1\n \n\n2\n\n', [3, 8]],
  ['passes bad messages only with the next value', 'json,lines', '1\n{\n2\n}\n', [2, 6]],
  ['passes an oversize message', 'json,lines:maxMessageBytes=2:oversize=skip', '1\n12345\n2\n', [2, 10]],
  ['includes a last line with no ending', 'text,lines', 'a\nbc', [2, 4]],
  ['includes a signature below the framer', 'text,lines,magic:HEAD', 'HEADa\nb\n', [6, 8]],
  ['stops at the end of an item', 'json-items', '[1, {} ,"é"] ', [2, 6, 12]],
])('%s', (_name, spec, text, ends) => {
  const wire = join(text)
  for (const size of [1, 2, 3, wire.length]) expect(offsets(spec, cut(wire, [size]))).toEqual([0, ...ends, ends.at(-1)])
})

test('counts whole messages where there is no framer', () => {
  expect(offsets('json', [join('12'), join('{'), join('"é"'), join('}')])).toEqual([0, 2, 7, 7])
})

test.each(['json,lines,deflate', 'json,lines,deflate,magic:HEAD'])('is undefined under %s', (spec) => {
  expect(offsets(spec, [encodeAll(parseStack(spec), [1])])).toEqual([undefined, undefined, undefined])
})

test('a new decoder that starts there reads the values that follow', () => {
  const specs = [
    'json,lines',
    'json,deflate,length-prefix',
    'json,json-seq',
    'json,cobs',
    'json-values',
    'cbor-sequence',
  ]
  const values = fc.array(fc.oneof(fc.nat(), fc.string(), jsonValue.map(JSON.stringify)), { size: 'large' })
  forAll(
    [fc.constantFrom(...specs), values, chunkSizes(), fc.nat()],
    (spec, list, sizes, pick) => {
      const layer = parseStack(spec)
      const wire = encodeAll(layer, list)
      const count = pick % (list.length + 1)
      const offset = offsets(spec, cut(wire, sizes))[count]
      expect(decodeAll(layer, wire.subarray(offset))).toEqual(list.slice(count))
      expect(offsets(spec, [wire])[count]).toBe(offset)
    },
    30,
  )
})
