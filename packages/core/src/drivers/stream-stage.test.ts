import { describe, expect, test } from 'vitest'
import { defineLayer, deflate, encodeAll, json, lengthPrefix, lines, magic, NOT_YET, sse, stack, text } from 'wirestack'
import { decodes, hex, join, outcome, refuses, refusesToEncode } from '../../../../test/support/cases.ts'

const counted = (limits) =>
  defineLayer({
    name: 'counted',
    above: 'message',
    below: 'stream',
    limits,
    encoder: () => ({ write: (message, output) => output.write(join([message.length], message)) }),
    decoder: (context) => ({
      read(input) {
        if (input.length < 1) return context.awaitHeader()
        const [size] = input.peek(1)
        return context.hasFrame(1, size) ? input.take(1 + size).subarray(1) : NOT_YET
      },
    }),
  })

function fed(layer, ...chunks) {
  const decoder = layer.decoder({ onBadMessage() {} })
  for (const chunk of chunks) decoder.write(join(chunk))
  return decoder
}

describe("a user's framer", () => {
  test('gets limits and skipping by declaring them', () => {
    const options = { maxMessageBytes: 2, oversize: 'skip', other: true }
    const layer = stack(text(), counted(options))
    options.maxMessageBytes = 9
    refusesToEncode(layer, 'abc', 'ab', 'TOO_LARGE', 'counted: message of 3 bytes exceeds maxMessageBytes (2)')
    decodes(layer, '\x01a\x03bcd\x01e', ['a', 'e'], { skipped: ['TOO_LARGE'], text: 'frame of 3 bytes at offset 2' })
    decodes(layer, '\x01a\x03bc', ['a'], { skipped: ['TOO_LARGE'], code: 'TRUNCATED', offset: 2 })
    decodes(stack(text(), counted({ maxMessageBytes: 2 })), '\x03bcd', [], { code: 'TOO_LARGE', skipped: [] })
    refuses(() => counted({ oversize: 'drop' }), 'BAD_STACK', 'counted: oversize must be one of')
  })

  test('that declares no limits has none on what it writes', () => {
    expect(encodeAll(counted(undefined), [new Uint8Array(2 ** 24 + 1)]).length).toBe(2 ** 24 + 2)
  })
})

test('a frame that is being skipped is open, and none of it is held', () => {
  const decoder = fed(counted({ maxMessageBytes: 2, oversize: 'skip' }), '\x05abc')
  expect([[...decoder], decoder.openFrame?.length, decoder.heldBytes, decoder.isRestExact]).toEqual([[], 0, 0, false])
  decoder.write(join('de'))
  expect([[...decoder], decoder.openFrame, decoder.isRestExact]).toEqual([[], undefined, true])
})

test('a message that a stateful layer has missed is fatal', () => {
  const layer = stack(text(), deflate({ shareContext: true }), counted({ maxMessageBytes: 2, oversize: 'skip' }))
  expect(outcome(layer, [hex('03 000000')], { skip: true }).error.code).toBe('TOO_LARGE')
})

describe('handing over', () => {
  const compressed = stack(text(), lines(), deflate({ trailing: 'ignore' }))
  const wire = encodeAll(compressed, ['a', 'b'])

  test.each([
    ['plain bytes', stack(text(), lines(), magic('M')), ['Ma\nb'], 1, true],
    ['a decompressor that has not begun', compressed, [wire], 0, true],
    ['unread output of a decompressor', compressed, [wire], 1, false],
    ['an open decompressor', compressed, [wire.subarray(0, -2)], 3, false],
    ['a finished decompressor', compressed, [wire, 'next'], 3, true],
    ['an id that waits for its event', sse(), ['id: 1\n\n'], 1, false],
    ['whole messages', json(), ['1', '2'], 1, true],
  ])('rest() after %s', (_name, layer, chunks, reads, isExact) => {
    const decoder = fed(layer, ...chunks)
    for (let i = 0; i < reads; i++) decoder.read()
    expect(decoder.isRestExact).toBe(isExact)
    decoder.close()
  })

  test('the rest keeps the boundaries of whole messages', () => {
    expect(fed(json(), '1', '2').restChunks()).toEqual([join('1'), join('2')])
    expect(fed(lines(), '1', '2').restChunks()).toEqual([join('12')])
    expect(fed(lines()).restChunks()).toEqual([])
  })

  test('an encoder knows whether its stream needs an ending', () => {
    const states = [compressed, stack(text(), lengthPrefix())].flatMap((layer) => {
      const encoder = layer.encoder()
      const before = encoder.isMidStream
      encoder.write('a')
      const after = encoder.isMidStream
      encoder.close()
      return [before, after]
    })
    expect(states).toEqual([false, true, false, false])
  })
})
