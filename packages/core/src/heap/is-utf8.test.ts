import { isUtf8 as oracle } from 'node:buffer'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { join } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'
import { isUtf8 } from './is-utf8.ts'

test('agrees with the runtime, and looks at nothing outside its range', () => {
  const edges = [0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5]
  forAll(
    [fc.array(fc.constantFrom(...edges), { maxLength: 5 }), fc.constantFrom('', '€😀', 'a'.repeat(300))],
    (tail, start) => {
      const bytes = join(start, tail)
      expect(isUtf8(join([0xff], bytes, [0x80]), 1, 1 + bytes.length)).toBe(oracle(bytes))
    },
    5000,
  )
})
