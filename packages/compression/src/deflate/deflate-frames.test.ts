import zlib from 'node:zlib'
import { afterEach, describe, expect, test } from 'vitest'
import { deflateFrames, encodeAll, stack, text } from 'wirestack'
import {
  decodes,
  ENGINES,
  everyCut,
  hex,
  inChunks,
  join,
  noise,
  outcome,
  refuses,
  refusesToEncode,
} from '../../../../test/support/cases.ts'
import { contextsInUse } from '../contexts.ts'

afterEach(() => expect(contextsInUse()).toBe(0))

const PACK = { zlib: zlib.deflateSync, gzip: zlib.gzipSync, raw: zlib.deflateRawSync }
const UNPACK = { zlib: zlib.inflateSync, gzip: zlib.gunzipSync, raw: zlib.inflateRawSync }
const A = '789c 4b0400 00620062'

describe.each(ENGINES)('with the engine %s', (engine) => {
  const texts = (options) => stack(text(), deflateFrames({ engine, ...options }))

  test.each(Object.keys(PACK))(
    "each of zlib's %s streams is a message at once, and ends where zlib's did",
    (format) => {
      const messages = [join('a'), join(''), noise(300), new Uint8Array(70_000), join('b')]
      const frames = messages.map((message) => PACK[format](message))
      const ends = frames.map((_frame, i) => join(...frames.slice(0, i + 1)).length)
      for (const chunks of everyCut(join(...frames))) {
        const decoder = deflateFrames({ format, engine }).decoder()
        const found = chunks.flatMap((chunk) => {
          decoder.write(chunk)
          return Array.from(decoder, (message) => [
            Buffer.compare(message, messages[ends.indexOf(decoder.offset)]),
            decoder.offset,
          ])
        })
        decoder.close()
        expect(found).toEqual(ends.map((end) => [0, end]))
      }
    },
  )

  test.each(Object.keys(PACK))('zlib reads each %s frame of ours', (format) => {
    for (const message of [join(''), join('a'), noise(5000)])
      expect(join(UNPACK[format](encodeAll(deflateFrames({ format, engine }), [message])))).toEqual(message)
  })

  test.each(['5859', '78', '789c4b'])('rest() is %s after the message, and after reading on', (rest) => {
    const decoder = texts().decoder()
    decoder.write(hex(A + rest))
    const [first] = decoder
    expect([first, decoder.offset, decoder.rest()]).toEqual(['a', 9, hex(rest)])
    if (rest === '5859') refuses(() => [...decoder], 'BAD_COMPRESSION', 'offset 9 has no zlib header')
    else expect([...decoder]).toEqual([])
    expect([decoder.offset, decoder.rest()]).toEqual([9, hex(rest)])
    decoder.close()
  })

  test.each([
    ['78', 'TRUNCATED', /header/],
    ['789c 4b', 'TRUNCATED', /inside a block/],
    ['789c 4a0400 0000ffff', 'TRUNCATED', /no final block$/],
    ['789c 4b0400 0062', 'TRUNCATED', /trailer/],
    ['789c 4b0400 00620063', 'BAD_CHECKSUM', /Adler/],
    ['789c 07', 'BAD_COMPRESSION', /damaged/],
  ])('%s after a message is fatal', (bytes, code, text) =>
    decodes(texts(), hex(A + bytes), ['a'], { code, text, offset: 9, skipped: [] }),
  )

  test('auto reads both containers in one stream, and a dictionary serves every frame', () => {
    decodes(texts({ format: 'auto' }), join(zlib.gzipSync('a'), hex(A), zlib.gzipSync('b')), ['a', 'a', 'b'])
    const dictionary = join('hello world')
    const frame = zlib.deflateSync('hello world', { dictionary })
    decodes(texts({ dictionary }), join(frame, frame), ['hello world', 'hello world'])
  })

  test.each(Object.keys(PACK))('a %s message over the limit is fatal, or is skipped', (format) => {
    const wire = join(...['123456789', 'x'.repeat(200_000), '1234567890', 'b'].map((message) => PACK[format](message)))
    const offset = PACK[format]('123456789').length
    const options = { format, maxMessageBytes: 9 }
    decodes(texts(options), wire, ['123456789'], { code: 'TOO_LARGE', offset, skipped: [] })
    const skipping = texts({ ...options, oversize: 'skip' })
    decodes(skipping, wire, ['123456789', 'b'], { skipped: ['TOO_LARGE', 'TOO_LARGE'] })
    decodes(skipping, wire.subarray(0, offset + 100), ['123456789'], { skipped: ['TOO_LARGE'], code: 'TRUNCATED' })
    refusesToEncode(texts(options), '1234567890', '123456789', 'TOO_LARGE')
  })

  test.each([
    ['empty blocks', 'zlib', join(hex('789c'), Buffer.alloc(400_000, hex('000000ffff')))],
    ['a name', 'gzip', join(hex('1f8b0808000000000003'), Buffer.alloc(400_000, 'x'))],
  ])('a frame of endless %s meets a limit', (_name, format, wire) => {
    const { error } = outcome(texts({ format, maxMessageBytes: 1000 }), inChunks(wire, 10_000), { open: true })
    expect([error.code, error.offset]).toEqual(['TOO_LARGE', 0])
  })

  test('two decoders that take turns inside their frames keep their own bytes', () => {
    const messages = [noise(50_000, 1), noise(50_000, 2)]
    const decoders = messages.map(() => deflateFrames({ engine }).decoder())
    const chunks = messages.map((message) => inChunks(zlib.deflateSync(message), 1000))
    const found = chunks[0].flatMap((_chunk, at) =>
      decoders.flatMap((decoder, i) => {
        decoder.write(chunks[i][at])
        return [...decoder]
      }),
    )
    expect(found).toEqual(messages)
  })
})

test('the options of a whole stream are refused', () => {
  for (const options of [{ trailing: 'ignore' }, { unfinished: 'allow' }, { shareContext: true }, { plain: 'allow' }])
    refuses(() => deflateFrames(options), 'BAD_STACK', 'deflate-frames: unknown option')
})
