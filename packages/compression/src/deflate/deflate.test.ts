import zlib from 'node:zlib'
import fc from 'fast-check'
import { afterEach, describe, expect, test } from 'vitest'
import { bytes, decodeAll, deflate, encodeAll, lengthPrefix, lines, magic, stack, text } from 'wirestack'
import {
  decodes,
  ENGINES,
  hex,
  inChunks,
  join,
  noise,
  outcome,
  refuses,
  refusesToEncode,
  toHex,
} from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'
import { contextsInUse } from '../contexts.ts'

const G = '1f8b0800000000000003 4b0400 43beb7e8 01000000'
const Z = '789c 4b0400 00620062'
const ORACLES = {
  zlib: [zlib.deflateSync, zlib.inflateSync],
  gzip: [zlib.gzipSync, zlib.gunzipSync],
  raw: [zlib.deflateRawSync, zlib.inflateRawSync],
}
const dictionary = join('the quick brown fox')

/** Runs of noise and of repeats, which make stored, fixed and dynamic blocks. */
const data = fc
  .array(fc.tuple(fc.oneof(fc.nat(50), fc.nat(70_000)), fc.constantFrom(0, 3, 0xff)), { maxLength: 3 })
  .map((runs) => join(...runs.map(([size, mask]) => noise(size, size).map((byte) => byte & mask))))

afterEach(() => expect(contextsInUse()).toBe(0))

describe.each(ENGINES)('%s', (engine) => {
  const on = (options) => deflate({ engine, ...options })

  test('agrees with zlib both ways, in each format, level and position', () => {
    forAll(
      [data, fc.constantFrom('zlib', 'gzip', 'raw'), fc.nat(9), fc.integer({ min: 50, max: 70_000 })],
      (plain, format, level, size) => {
        const [compress, expand] = ORACLES[format]
        const layer = on({ format, level })
        const theirs = compress(plain, { level })
        expect(expand(encodeAll(layer, inChunks(plain, size))).equals(plain)).toBe(true)
        expect(expand(encodeAll(stack(bytes(), layer), [plain])[0]).equals(plain)).toBe(true)
        expect(Buffer.concat(decodeAll(layer, inChunks(theirs, size))).equals(plain)).toBe(true)
        expect(Buffer.concat(decodeAll(stack(bytes(), layer), [theirs])).equals(plain)).toBe(true)
      },
      60,
    )
  })

  test.each([
    [{}, Z, 'a'],
    [{ format: 'gzip' }, G + G, 'aa'],
    [{ format: 'auto' }, G, 'a'],
    [{ format: 'auto' }, Z, 'a'],
    [{ format: 'raw' }, '4b0400', 'a'],
    [{ format: 'gzip' }, '1f8b081e000000000003 0200 7878 6e00 6300 HCRC 4b0400 43beb7e8 01000000', 'a'],
    [{ trailing: 'ignore' }, `${Z} 5859`, 'a'],
    [{ format: 'gzip', trailing: 'ignore' }, `${G} 1f00`, 'a'],
    [{ unfinished: 'allow' }, '789c f248cdc9c90700 0000ffff', 'Hello'],
    [{}, '', ''],
    [{ format: 'gzip', trailing: 'padding' }, `${G} 0000000000000000 ${G} 00`, 'aa'],
    [{ format: 'auto', trailing: 'padding' }, `${Z} 0000`, 'a'],
    [{ format: 'raw', trailing: 'padding' }, '4b0400 0000', 'a'],
  ])('%o reads %s', (options, wire, plain) => {
    const headerCrc = toHex(zlib.gzipSync(hex(wire.split('HCRC')[0])).subarray(-8, -6))
    decodes(on(options), hex(wire.replace('HCRC', headerCrc)), [join(plain)])
  })

  test.each([
    [{}, Z.slice(0, -2), 'a', 'TRUNCATED', /its trailer/],
    [{}, '78', '', 'TRUNCATED', /its header/],
    [{ format: 'raw' }, '00 0500 faff 6162', 'ab', 'TRUNCATED', /inside a block/],
    [
      { format: 'raw', unfinished: 'allow' },
      '00 0600 f9ff 610000ffff',
      hex('610000ffff'),
      'TRUNCATED',
      /inside a block/,
    ],
    [{}, '789c f248cdc9c90700 0000ffff', 'Hello', 'TRUNCATED', /unfinished: 'allow'/],
    [{}, '789c 4b0400 00620063', 'a', 'BAD_CHECKSUM', /Adler-32 00620063/],
    [{ format: 'gzip' }, G.replace('43be', '44be'), 'a', 'BAD_CHECKSUM', /CRC-32/],
    [{ format: 'gzip' }, G.replace('01000000', '00000000'), 'a', 'BAD_CHECKSUM', /states 0 bytes/],
    [{ format: 'gzip' }, '1f8b0802000000000003 0000', '', 'BAD_CHECKSUM', /header CRC/],
    [{ format: 'gzip' }, '1f8b0700000000000003', '', 'BAD_COMPRESSION', /unknown method/],
    [{ format: 'gzip' }, `${G} 1f`, 'a', 'TRUNCATED', /header/],
    [{ format: 'gzip' }, `${G} 0000`, 'a', 'TRAILING_DATA', /offset 21 .* trailing: 'padding'/],
    [{ format: 'gzip', trailing: 'padding' }, `${G} 0000 58`, 'a', 'TRAILING_DATA', /offset 23 .*"X"$/],
    [{ format: 'gzip', trailing: 'padding' }, `${G} 00 1f`, 'a', 'TRUNCATED', /header/],
    [{ format: 'gzip', trailing: 'padding' }, `00 ${G}`, '', 'BAD_COMPRESSION', /no gzip header/],
    [{ trailing: 'padding' }, `${Z} 00 ${Z}`, 'a', 'TRAILING_DATA', /offset 10/],
    [{ format: 'auto' }, '4b0400', '', 'BAD_COMPRESSION', /format: 'raw'/],
    [{ format: 'gzip' }, '4b0400', '', 'BAD_COMPRESSION', /format: 'raw'/],
    [{ format: 'gzip' }, Z, '', 'BAD_COMPRESSION', /speaking zlib/],
    [{}, G, '', 'BAD_COMPRESSION', /speaking gzip/],
    [{}, '789c 0700', '', 'BAD_COMPRESSION', /damaged/],
    [{}, Z + Z, 'a', 'TRAILING_DATA', /offset 9/],
    [{ trailing: 'ignore', maxMessageBytes: 1 }, `${Z} 5859`, 'a', 'TOO_LARGE', /rest\(\)/],
  ])('%o refuses %s', (options, wire, plain, code, text) =>
    decodes(on(options), hex(wire), [join(plain)], { code, text }),
  )

  test('gives what has been flushed while the stream is open', () => {
    decodes(on(), hex('789c f248cdc9c90700 0000ffff'), [join('Hello')], { open: true })
    decodes(on({ format: 'raw' }), hex('00 0500 faff 0000ffff61 00 0000 ffff'), [hex('0000ffff61')], { open: true })
  })

  test('a last line that was cut at a flush point is not delivered', () => {
    const layer = stack(text(), lines(), on({ format: 'gzip', unfinished: 'allow' }))
    const flushed = (plain) => zlib.gzipSync(plain, { finishFlush: zlib.constants.Z_SYNC_FLUSH })
    decodes(layer, flushed('12345\n678'), ['12345'], { code: 'TRUNCATED' })
    decodes(layer, flushed('12345\n678\n'), ['12345', '678'])
    decodes(layer, zlib.gzipSync('12345\n678'), ['12345', '678'])
  })

  test('ignored bytes are in rest()', () => {
    const decoder = on({ trailing: 'ignore' }).decoder()
    decoder.write(hex(`${Z} 5859`))
    expect([join(...decoder), decoder.rest()]).toEqual([join('a'), hex('5859')])
  })

  test('damage does not cost the messages that were flushed before it', () => {
    const layer = stack(text(), lines(), on())
    const encoder = layer.encoder()
    encoder.write('kept')
    encoder.flush()
    const wire = join(...encoder, hex('0700'))
    encoder.close()
    decodes(layer, wire, ['kept'], { code: 'BAD_COMPRESSION' })
  })

  test('one read of a bomb inflates one bounded piece', () => {
    const bomb = zlib.gzipSync(Buffer.alloc(64 << 20))
    const decoder = on({ format: 'gzip' }).decoder()
    decoder.write(bomb)
    const [piece] = decoder
    expect(piece.length).toBeLessThan(engine === 'fflate' ? 2.2e6 : 65537)
    expect(decoder.rest().length).toBeGreaterThan(bomb.length - 3000)
    decoder.close()
    decodes(stack(bytes(), on({ format: 'gzip' })), [bomb], [], { code: 'TOO_LARGE', text: '16777216' })
  })

  test('a bad message leaves the shared context fit for the next', () => {
    const messages = ['789c0700', '', Z.slice(0, -10), `${Z}00`, Z].map(hex)
    decodes(stack(text(), on()), messages, ['a'], {
      skipped: ['BAD_COMPRESSION', 'TRUNCATED', 'TRUNCATED', 'TRAILING_DATA'],
    })
    refusesToEncode(stack(text(), on({ maxMessageBytes: 1 })), 'ab', 'a', 'TOO_LARGE')
  })

  test('a dictionary works with plain zlib, and a wrong one is named', () => {
    const wire = zlib.deflateSync('the quick fox', { dictionary })
    decodes(on({ dictionary }), wire, [join('the quick fox')])
    decodes(on({ dictionary }), hex(Z), [join('a')])
    decodes(on(), wire, [join('')], { code: 'BAD_COMPRESSION', text: /dictionary with Adler-32 478e0734, but none/ })
    decodes(on({ dictionary: 'other' }), wire, [join('')], { code: 'BAD_COMPRESSION', text: /the one given has/ })
    for (const format of ['zlib', 'raw']) {
      for (const message of encodeAll(stack(bytes(), on({ format, dictionary })), [dictionary, dictionary])) {
        expect(message.length).toBeLessThan(dictionary.length)
        expect(join(ORACLES[format][1](message, { dictionary }))).toEqual(dictionary)
      }
    }
  })

  test('a dictionary longer than the window works from its end', () => {
    const long = noise(40_000)
    const message = long.subarray(-500)
    const layer = stack(bytes(), on({ dictionary: long }))
    const [wire] = encodeAll(layer, [message])
    expect(wire.length).toBeLessThan(50)
    expect(join(zlib.inflateSync(wire, { dictionary: long }))).toEqual(message)
    expect(decodeAll(layer, [zlib.deflateSync(message, { dictionary: long })])).toEqual([message])
  })

  test('the peer cannot tell that the compressor was given back', () => {
    forAll(
      [
        fc.array(fc.tuple(data, fc.boolean()), { maxLength: 5 }),
        fc.option(fc.constant(dictionary), { nil: undefined }),
      ],
      (steps, dictionary) => {
        const encoder = on({ dictionary }).encoder()
        const chunks = []
        const written = steps.map(([plain, releases]) => {
          const chunk = join('the quick brown fox', plain.subarray(0, 6000))
          encoder.write(chunk)
          encoder.flush()
          chunks.push(...encoder)
          if (releases) encoder.release()
          expect(contextsInUse()).toBe(releases ? 0 : 1)
          return chunk
        })
        encoder.end()
        expect(zlib.inflateSync(join(...chunks, ...encoder), { dictionary }).equals(join(...written))).toBe(true)
      },
      40,
    )
  })

  describe('shareContext', () => {
    const shared = (options) => stack(text(), on({ shareContext: true, ...options }))

    test('reads the examples of RFC 7692 section 7.2.3', () => {
      const examples = [
        'f248cdc9c90700',
        'f200110000',
        '00',
        '000500faff48656c6c6f00',
        'f348cdc9c9070000',
        'f24805000000ffffcac9c90700',
      ]
      decodes(shared({ format: 'raw' }), examples.map(hex), ['Hello', 'Hello', '', 'Hello', 'Hello', 'Hello'])
    })

    test('reads a message whose final block is the one that lost its marker, as section 7.2.1 has it', () => {
      const message = hex('f248cdc9c907000000ffff01')
      decodes(shared(), [message, message, hex('01'), hex('f248cdc9c90700')], ['Hello', 'Hello', '', 'Hello'])
    })

    test('writes one stream that zlib reads', () => {
      const messages = encodeAll(shared(), ['Hello Hello', '', 'Hello Hello'])
      expect(messages[2].length).toBeLessThan(messages[0].length)
      const wire = join(...messages.flatMap((message) => [message, hex('0000ffff')]), hex('0300'))
      expect(String(zlib.inflateRawSync(wire))).toBe('Hello HelloHello Hello')
    })

    test('never refers to a message that the framer refused', () => {
      const layer = stack(shared(), lengthPrefix({ maxMessageBytes: 60 }))
      refusesToEncode(layer, toHex(noise(200)), toHex(noise(20)), 'TOO_LARGE')
      refusesToEncode(shared({ maxMessageBytes: 1 }), 'ab', 'a', 'TOO_LARGE')
    })

    test('cannot skip its own loss, but a layer above can', () => {
      decodes(shared(), [hex('07')], [], { code: 'BAD_COMPRESSION', skipped: [] })
      decodes(shared(), [hex('000900f6ff61')], [], { code: 'TRUNCATED' })
      decodes(shared({ maxMessageBytes: 4 }), [hex('f248cdc9c90700')], [], { code: 'TOO_LARGE' })
      decodes(shared(), [hex('000100feffff00'), hex('f248cdc9c90700')], ['Hello'], { skipped: ['BAD_MESSAGE'] })
    })
  })
})

test('each engine reads what the other writes', () => {
  const plain = join(noise(70_000), 'abc'.repeat(50_000))
  for (const [writer, reader] of [ENGINES, ENGINES.toReversed()]) {
    expect(
      Buffer.concat(decodeAll(deflate({ engine: reader }), encodeAll(deflate({ engine: writer }), [plain]))).equals(
        plain,
      ),
    ).toBe(true)
  }
})

test('fflate still accepts two kinds of invalid data that zlib refuses', () => {
  for (const wire of ['010100000041', '731c0300']) {
    expect(outcome(deflate({ format: 'raw', engine: ENGINES[0] }), [hex(wire)]).error.code).toBe('BAD_COMPRESSION')
    expect(outcome(deflate({ format: 'raw', engine: 'fflate' }), [hex(wire)]).error).toBeUndefined()
  }
})

test('options that cannot go together are refused', () => {
  refuses(() => deflate({ format: 'gzip', dictionary }), 'BAD_STACK', 'gzip cannot have a dictionary')
  refuses(() => deflate({ format: 'zlib', shareContext: true }), 'BAD_STACK', 'leave out the format')
  refuses(() => deflate({ level: 10 }), 'BAD_STACK', 'from 0 to 9')
  refuses(() => stack(lines(), deflate({ shareContext: true })), 'BAD_STACK', 'takes messages')
})

test('each piece of a stream has memory of its own, which its reader may transfer', () => {
  const plain = join(noise(200_000), new Uint8Array(300_000), 'the end')
  for (const layer of [deflate(), stack(magic('MG'), deflate())]) {
    const pieces = []
    const decoder = layer.decoder()
    for (const chunk of inChunks(encodeAll(layer, [plain]), 70_000)) {
      decoder.write(chunk)
      for (const piece of decoder) {
        expect(piece.buffer.byteLength).toBe(piece.length)
        pieces.push(structuredClone(piece, { transfer: [piece.buffer] }))
      }
    }
    decoder.close()
    expect(join(...pieces)).toEqual(plain)
  }
})
