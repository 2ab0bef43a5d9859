import { deflateSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { noise } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'
import { adler32 } from './adler32.ts'

const zlibSum = (bytes) => deflateSync(bytes).subarray(-4).readUint32BE()

test('agrees with zlib at any length, alignment and split', () => {
  forAll([fc.nat(9000), fc.nat(9000), fc.nat(7), fc.nat()], (size, split, skip, seed) => {
    const bytes = noise(size, seed).subarray(skip)
    expect(adler32(bytes.subarray(split), adler32(bytes.subarray(0, split)))).toBe(zlibSum(bytes))
  })
})

test('does not overflow on the largest bytes', () => {
  const bytes = new Uint8Array(300_001).fill(0xff)
  expect(adler32(bytes)).toBe(zlibSum(bytes))
})
