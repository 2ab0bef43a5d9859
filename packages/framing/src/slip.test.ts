import { Readable } from 'node:stream'
import { SlipDecoder, SlipEncoder } from '@serialport/parser-slip-encoder'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeAll, encodeAll, slip } from 'wirestack'
import { decodes, hex, join, refusesToEncode } from '../../../test/support/cases.ts'
import { forAllAsync } from '../../../test/support/property.ts'

test('escapes END and ESC, and ignores empty frames', () => {
  expect(encodeAll(slip(), [hex('11 c0 22 db dc')])).toEqual(hex('11 dbdc 22 dbdd dc c0'))
  decodes(slip(), hex('c0 11 dbdc 22 dbdd dc c0 c0 dd c0'), [hex('11 c0 22 db dc'), hex('dd')], { open: true })
  refusesToEncode(slip(), hex(''), hex('01'), 'BAD_MESSAGE', 'is empty')
})

test('agrees with @serialport/parser-slip-encoder', async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0xc0, 0xdb, 0xdc, 0xdd))
  const message = fc.array(byte, { minLength: 1 }).map((bytes) => join(bytes))
  const through = (chunks, transform) =>
    Readable.from(chunks.map((chunk) => Buffer.from(chunk)))
      .pipe(transform)
      .toArray()
  await forAllAsync([fc.array(message, { minLength: 1 })], async (messages) => {
    const wire = encodeAll(slip(), messages)
    expect(wire).toEqual(join(...(await through(messages, new SlipEncoder()))))
    expect(decodeAll(slip(), join(...(await through(messages, new SlipEncoder({ bluetoothQuirk: true })))))).toEqual(
      messages,
    )
    const packets = []
    new SlipDecoder().on('data', (packet) => packets.push(join(packet))).end(wire)
    await expect.poll(() => packets, { interval: 1 }).toEqual(messages)
  })
})

test.each(['11 db 22 c0', '11 db c0'])('the bad escape in %s costs one frame', (frame) => {
  decodes(slip(), hex(`${frame} 33 c0`), [hex('33')], { skipped: ['BAD_FRAME'], text: 'neither db dc nor db dd' })
})

test('the limit counts the message, not its frame', () => {
  decodes(slip({ maxMessageBytes: 2 }), hex('dbdc dbdd c0 010203 c0'), [hex('c0db')], { code: 'TOO_LARGE', offset: 5 })
  for (const endless of ['010203', 'dbdbdbdbdb'])
    decodes(slip({ maxMessageBytes: 2 }), hex(endless), [], { code: 'TOO_LARGE', open: true })
})
