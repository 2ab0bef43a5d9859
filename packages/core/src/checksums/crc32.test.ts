import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { join, noise } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'
import { crc32, crc32c } from './crc32.ts'

test('CRC-32 agrees with gzip on both sides of the native threshold', () => {
  forAll([fc.nat(400), fc.nat(400), fc.nat()], (size, split, seed) => {
    const bytes = noise(size, seed)
    expect(crc32(bytes.subarray(split), crc32(bytes.subarray(0, split)))).toBe(
      gzipSync(bytes).subarray(-8).readUint32LE(),
    )
  })
})

test('the sum by words agrees with the sum a byte at a time, at any offset in memory', () => {
  forAll([fc.nat(3000), fc.nat(17), fc.nat()], (size, offset, seed) => {
    const bytes = noise(size, seed).subarray(offset)
    for (const sum of [crc32, crc32c])
      expect(sum(bytes)).toBe(bytes.reduce((crc, byte) => sum(Uint8Array.of(byte), crc), 0))
  })
})

test('no bytes leave a running sum as it was, which zlib.crc32 gets wrong', () => {
  expect(crc32(new Uint8Array(), 0xcbf43926)).toBe(0xcbf43926)
})

test('CRC-32C gives the check value and the vectors of RFC 3720 B.4', () => {
  expect(crc32c(join('123456789'))).toBe(0xe3069283)
  expect(crc32c(new Uint8Array(32))).toBe(0x8a9136aa)
  expect(crc32c(new Uint8Array(32).fill(0xff))).toBe(0x62a8ab43)
})
