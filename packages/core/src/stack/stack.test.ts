import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import {
  cbor,
  checksum,
  decodeAll,
  defineLayer,
  deflate,
  encodeAll,
  json,
  lengthPrefix,
  lines,
  magic,
  NOT_YET,
  stack,
  text,
} from 'wirestack'
import { decodes, hex, join, refuses, refusesToEncode, toHex } from '../../../../test/support/cases.ts'

describe('order', () => {
  test.each([
    [() => stack(lengthPrefix(), json()), /json: cannot go below length-prefix.*application side first/],
    [() => stack(json(), json()), /with one codec/],
    [() => stack(json(), lines(), checksum()), /checksum: .*takes messages, not a stream/],
    [() => stack(json(), lines(), lengthPrefix()), /use one framer/],
    [() => stack(cbor(), lines()), /binary messages may contain its delimiter/],
    [() => stack(json(), deflate(), lines()), /move deflate\(\) below it/],
    [() => stack(json(), checksum(), magic('M'), lines()), /binary/],
    [() => stack(layerOf('value', 'value'), lines()), /put a codec such as json\(\) above it/],
    [() => stack(json(), layerOf('stream', 'stream')), /put a framer above it/],
    [() => stack(), /a layer must be/],
    [() => stack(json, lines()), /what a call such as json\(\)/],
    [() => stack([json(), lines()]), /not a value of type Array/],
  ])('%s is BAD_STACK', (build, advice) => refuses(build, 'BAD_STACK', advice))

  test.each([
    [stack(deflate()), 'stream', 'stream'],
    [stack(magic('M'), deflate()), 'stream', 'stream'],
    [stack(deflate(), lengthPrefix()), 'message', 'stream'],
    [stack(deflate(), checksum()), 'message', 'message'],
    [stack(json(), deflate()), 'value', 'message'],
  ])('position %# ', (layer, above, below) => expect(layer).toMatchObject({ above, below }))

  test('a nested stack takes its position from the whole', () => {
    const inner = stack(magic('A'), magic('B'))
    expect(toHex(encodeAll(stack(stack(text(), inner), lengthPrefix({ prefix: 'u8' })), ['x', 'y']))).toBe(
      '0342417803424179',
    )
    expect(encodeAll(stack(stack(text(), lines()), inner), ['x', 'y'])).toEqual(join('BAx\ny\n'))
    expect(Object.isFrozen(inner)).toBe(true)
  })
})

describe('decoder', () => {
  const layer = stack(json(), lines())

  test('may stop early and resume', () => {
    const decoder = layer.decoder()
    decoder.write(join('1\n2\n3'))
    for (const _first of decoder) break
    decoder.write(join('4\n'))
    expect([...decoder]).toEqual([2, 34])
  })

  test('stays failed, with the place and number of the message', () => {
    const decoder = layer.decoder()
    decoder.write(join('10\nx\n2\n'))
    expect(() => [...decoder]).toThrow(
      expect.objectContaining({ code: 'BAD_MESSAGE', layer: 'json', offset: 2, index: 1 }),
    )
    decoder.write(join('3\n'))
    refuses(() => [...decoder], 'BAD_MESSAGE')
  })

  test('onBadMessage skips a bad message, and never lost framing', () => {
    decodes(layer, '1\nx\n2\n', [1, 2], { skipped: ['BAD_MESSAGE'] })
    decodes(stack(json(), lengthPrefix()), hex('00000001 78 ffffffff'), [], {
      skipped: ['BAD_MESSAGE'],
      code: 'TOO_LARGE',
      offset: 5,
    })
  })

  test('rest() hands a connection to another stack', () => {
    const Z = hex('789c 4b0400 00620062')
    const decoder = stack(magic('>'), lines(), magic('M')).decoder()
    decoder.write(join('M>GO\n', Z))
    const [first] = decoder
    expect(join(first)).toEqual(join('GO'))
    expect(decoder.rest()).toEqual(Z)
    expect(join(...decodeAll(deflate(), decoder.rest()))).toEqual(join('a'))
  })

  test('rest() without a framer holds the messages that were not pulled', () => {
    const decoder = json().decoder()
    for (const message of ['1', '2', '3']) decoder.write(join(message))
    const [first] = decoder
    expect([first, decoder.rest()]).toEqual([1, join('23')])
  })

  test('takes ArrayBuffers and bytes of another realm, and nothing else', () => {
    expect(decodeAll(layer, [join('1\n').buffer, runInNewContext('new Uint8Array([50, 10])')])).toEqual([1, 2])
    refuses(() => layer.decoder().write('1\n'), 'BAD_STACK', 'input must be a Uint8Array')
    refuses(
      () => layer.decoder({ onBadMesage() {} }),
      'BAD_STACK',
      'unknown option "onBadMesage"; it takes onBadMessage',
    )
  })

  test('refuses input after the end', () => {
    const decoder = layer.decoder()
    decoder.end()
    refuses(() => decoder.write(join('1')), 'CLOSED')
  })

  test("a layer's own bug is not taken for a bad message", () => {
    const buggy = defineLayer({
      name: 'buggy',
      above: 'value',
      below: 'message',
      encoder: () => ({}),
      decoder: () => ({ decode: () => null.x }),
    })
    expect(() => decodeAll(buggy, [join('')], { onBadMessage() {} })).toThrow(TypeError)
  })
})

describe('encoder', () => {
  test('takes back the bytes of a write that fails half way', () => {
    const halfway = defineLayer({
      name: 'halfway',
      above: 'message',
      below: 'stream',
      encoder: (context) => ({
        write(message, output) {
          output.write(message)
          if (message.length > 1) context.report(context.error('TOO_LARGE', 'message', 'is long'))
        },
      }),
      decoder: () => ({ read: (input) => (input.length > 0 ? input.take(1) : NOT_YET) }),
    })
    refusesToEncode(stack(text(), halfway, deflate()), 'ab', 'c', 'TOO_LARGE', 'halfway: message is long')
  })

  test('release() keeps the bytes that have not been pulled', () => {
    const encoder = stack(text(), lines(), magic('M')).encoder()
    encoder.write('a')
    encoder.flush()
    encoder.write('b')
    encoder.release()
    encoder.end()
    expect(join(...encoder)).toEqual(join('Ma\nb\n'))
  })

  test('says what to do with a value where bytes belong', () => {
    refusesToEncode(lengthPrefix(), { a: 1 }, join('a'), 'BAD_MESSAGE', 'put a codec such as text() or json() above')
  })

  test('refuses values after the end, and a second end adds nothing', () => {
    const encoder = stack(text(), lines(), deflate()).encoder()
    encoder.end()
    expect(toHex(join(...encoder))).toBe('789c030000000001')
    encoder.end()
    encoder.flush()
    expect([...encoder]).toEqual([])
    refuses(() => encoder.write('late'), 'CLOSED')
  })
})

describe('options', () => {
  test.each([
    [() => lengthPrefix('u32le'), /options must be an object \(it takes .*prefix/],
    [() => lengthPrefix(null), /not null/],
    [() => lengthPrefix({ prefix: 'u32' }), /prefix must be one of "u8"/],
    [() => lines({ maxMessageBytes: -1 }), /an integer from 0/],
    [() => json({ maxDepth: 1.5 }), /maxDepth must be an integer/],
    [() => text({ encoding: 'latin1' }), /unknown option "encoding"; it takes none/],
    [() => magic(''), /not empty/],
    [() => magic(5), /not 5/],
    [() => layerOf('stream', 'value'), /below must be one of "stream"/],
    [() => defineLayer({ name: 'x', above: 'value', below: 'message' }), /encoder must be of type function/],
  ])('%s is refused', (build, advice) => refuses(build, 'BAD_STACK', advice))

  test('an undefined option is one left out', () => {
    expect(toHex(encodeAll(lengthPrefix({ prefix: undefined }), [join('a')]))).toBe('0000000161')
  })
})

function layerOf(above, below) {
  return defineLayer({ name: 'custom', above, below, encoder: () => ({}), decoder: () => ({}) })
}
