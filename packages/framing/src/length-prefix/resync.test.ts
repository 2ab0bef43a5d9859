import { cut } from '@wirestack/testing'
import { expect, test } from 'vitest'
import { encodeAll, lengthPrefix, stack, text } from 'wirestack'
import { decodes, hex, join, noise, outcome, refuses, toHex } from '../../../../test/support/cases.ts'

/** The 8-bit Fletcher sum of u-blox receivers. */
function fletcher(bytes) {
  let [a, b] = [0, 0]
  for (const byte of bytes) {
    a = (a + byte) & 0xff
    b = (b + a) & 0xff
  }
  return a * 256 + b
}

const UBX = { magic: hex('b562'), offset: 2, prefix: 'u16le', checksum: { algorithm: { size: 2, sum: fletcher } } }
const ubx = lengthPrefix({ ...UBX, resync: true })

test('the checksum covers everything after the magic', () => {
  // The UBX-MON-VER poll, and a UBX-ACK-ACK.
  const [messages, wire] = [[hex('0a04'), hex('0501 0601')], hex('b562 0a04 0000 0e34  b562 0501 0200 0601 0f38')]
  expect(encodeAll(ubx, messages)).toEqual(wire)
  decodes(ubx, wire, messages, { open: true })
})

test('without resync, or with nobody to tell, damage is fatal', () => {
  const strict = lengthPrefix(UBX)
  decodes(strict, hex('b562 0a04 0000 0e35'), [], { code: 'BAD_CHECKSUM', skipped: [], text: 'states checksum 0e35' })
  decodes(strict, hex('b562 0a04 0000 0e'), [], { code: 'TRUNCATED', text: 'before its trailer' })
  decodes(ubx, hex('00 b562 0a04 0000 0e34'), [], { code: 'BAD_MAGIC' })
  refuses(() => lengthPrefix({ resync: true }), 'BAD_STACK', 'resync needs a magic')
  refuses(() => lengthPrefix({ checksum: 'crc8' }), 'BAD_STACK', 'an object such as { algorithm')
})

test.each([
  ['text', '$GPGGA,1*00\r\n', '', ['BAD_MAGIC']],
  ['half a magic', 'M', '', ['BAD_MAGIC']],
  ['a false start', 'MG4\n', '', ['BAD_CHECKSUM']],
  ['a false start that outlasts the input', 'MG90\n', '', ['TRUNCATED']],
  ['a length over the limit', 'MG999\n', '', ['TOO_LARGE']],
  ['no length', 'MGx', '', ['BAD_FRAME']],
  ['a length below adjust', 'MG0\n', '', ['BAD_FRAME']],
  ['half a header at the end', '', 'MG1', ['TRUNCATED']],
])('resync reports %s, and loses no frame', (_name, before, after, skipped) => {
  const format = { magic: 'MG', prefix: 'decimal', adjust: 1, checksum: { algorithm: 'crc16-xmodem' }, resync: true }
  const layer = stack(text(), lengthPrefix({ ...format, maxMessageBytes: 99 }))
  decodes(layer, join(before, encodeAll(layer, ['a', 'MG']), after), ['a', 'MG'], { skipped })
})

test('on a noisy line every untouched frame is delivered, in order, and each loss is reported', () => {
  const random = noise(1 << 20, 7)
  let used = 0
  const some = (count) => {
    used += count
    return random.subarray(used - count, used)
  }
  const below = (bound) => some(1)[0] % bound
  const pieces = []
  const untouched = []
  for (let i = 0; i < 10_000; i++) {
    const message = join(some(2), [i >> 8, i & 0xff], some(below(60)))
    const body = join(message.subarray(0, 2), [message.length - 2, 0], message.subarray(2))
    const frame = join(UBX.magic, body, hex(fletcher(body).toString(16).padStart(4, '0')))
    const [fate, at] = [below(20), below(frame.length)]
    if (fate === 0) pieces.push('$GNGGA,123519,4807.038,N*47\r\n')
    if (fate === 1) pieces.push(join(UBX.magic, some(below(7))))
    if (fate === 2) pieces.push(frame.with(at, frame[at] ^ (1 << below(8))))
    else if (fate === 3) pieces.push(join(frame.subarray(0, at), frame.subarray(at + 1)))
    else if (fate === 4) pieces.push(join(frame.subarray(0, 7), UBX.magic, frame.subarray(7)))
    else {
      pieces.push(frame)
      untouched.push(toHex(message))
    }
  }

  const [whole, inPieces] = [[], [1, 7, 300, 64]].map((sizes) => {
    const log = []
    const decoder = ubx.decoder({ onBadMessage: ({ code, offset }) => log.push({ code, offset }) })
    for (const chunk of [...cut(join(...pieces), sizes), undefined]) {
      if (chunk) decoder.write(chunk)
      else decoder.end()
      for (const message of decoder) log.push(toHex(message))
    }
    return log
  })
  expect(inPieces).toEqual(whole)
  expect(whole.filter((entry) => typeof entry === 'string')).toEqual(untouched)
  const numberOf = (message) => Number.parseInt(message.slice(4, 8), 16)
  const silentGaps = whole.filter((entry, i) => {
    return typeof entry === 'string' && typeof whole[i - 1] === 'string' && numberOf(entry) > numberOf(whole[i - 1]) + 1
  })
  expect([untouched.length < 9000, silentGaps]).toEqual([true, []])
})

test('a flood of false starts is summed a bounded number of times, and hides no short frame', () => {
  let summed = 0
  const sum = (bytes) => {
    summed += bytes.length
    return fletcher(bytes)
  }
  const layer = lengthPrefix({ ...UBX, checksum: { algorithm: { size: 2, sum } }, resync: true })
  const flood = hex('b562 0102 d007'.repeat(1500))
  const wire = join(flood, encodeAll(ubx, [hex('0a04')]), flood)
  const { values, skipped } = outcome(layer, [wire], { skip: true })
  expect([values, skipped.length]).toEqual([[hex('0a04')], 3000])
  // Checking every claim would sum the input 300 times over.
  expect(summed / wire.length).toBeLessThan(70)
})

test('under a CRC, a flood of false starts hides no frame of any size', () => {
  const layer = lengthPrefix({ ...UBX, checksum: { algorithm: 'crc16-modbus', byteOrder: 'le' }, resync: true })
  const messages = [noise(2000), noise(1900, 2)]
  const wire = join(hex('b562 0102 d007'.repeat(600)), encodeAll(layer, messages))
  for (const sizes of [[], [700]]) expect(outcome(layer, cut(wire, sizes), { skip: true }).values).toEqual(messages)
})
