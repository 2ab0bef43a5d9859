import fc from 'fast-check'
import { expect, test } from 'vitest'
import { noise } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'
import { ByteQueue } from '../bytes/byte-queue.ts'
import { ChecksumField } from '../checksums/checksum-field.ts'
import { RangeCrc } from './range-crc.ts'

const bytes = noise(20_000)

test.each(['crc32', 'crc32c', 'crc8', 'crc16-ccitt', 'crc16-xmodem', 'crc16-modbus'])(
  'the %s of a range equals that of its bytes',
  (algorithm) => {
    const { sum, size } = new ChecksumField('test', { algorithm })
    forAll(
      [fc.array(fc.tuple(fc.nat(600), fc.nat(20), fc.nat(5000)), { maxLength: 20 })],
      (steps) => {
        const input = ByteQueue.of(bytes)
        const ranges = new RangeCrc(sum, size)
        for (const [skip, from, length] of steps) {
          input.skip(skip)
          expect(ranges.of(input, from, from + length)).toBe(sum(input.peek(from + length).subarray(from)))
        }
      },
      30,
    )
  },
)
