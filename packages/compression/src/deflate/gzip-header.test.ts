import zlib from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { channel, deflate, deflateFrames, encodeAll, encodeOne, parseStack, readGzipHeader } from 'wirestack'
import { decodes, ENGINES, hex, join, refuses } from '../../../../test/support/cases.ts'
import { channelPair, socketPair, until } from '../../../../test/support/network.ts'

const HEADER = { name: 'é.txt', mtime: new Date(0x01020304 * 1000), comment: 'c' }
const BYTES = hex('1f8b0818 04030201 00ff c3a92e74787400 6300')
const gzip = (options) => deflate({ format: 'gzip', ...options })

describe('header', () => {
  test.each([
    gzip({ header: HEADER }),
    gzip({ header: { ...HEADER, mtime: new Date(0x01020304 * 1000 + 999) } }),
    deflateFrames({ format: 'gzip', header: HEADER }),
    parseStack('bytes,deflate:gzip:name=é.txt:mtime=16909060:comment=c'),
    parseStack('deflate-frames:gzip:name=é.txt:mtime=16909060:comment=c'),
  ])('$name writes the fields as RFC 1952 lays them out', (layer) => {
    const wire = encodeOne(layer, join('a'))
    expect([wire.subarray(0, BYTES.length), String(zlib.gunzipSync(wire))]).toEqual([BYTES, 'a'])
    expect(readGzipHeader(wire)).toStrictEqual(HEADER)
  })

  test('a name in a spec stays text, and the last time fits', () => {
    const wire = encodeOne(parseStack('deflate:gzip:name=123:comment=true:mtime=4294967295'), join(''))
    expect(readGzipHeader(wire)).toEqual({ name: '123', comment: 'true', mtime: new Date('2106-02-07T06:28:15Z') })
  })

  test.each([
    [{ name: 'a\0b' }, /no NUL/],
    [{ name: '\ud800' }, /well-formed/],
    [{ comment: 'é'.repeat(32_768) }, /up to 65535 bytes/],
    [{ mtime: 5 }, /a Date/],
    [{ mtime: new Date(-1) }, /from 1970/],
    [{ mtime: new Date(2 ** 32 * 1000) }, /to 2106/],
    [{ mtime: new Date(Number.NaN) }, /not invalid/],
    [{ filename: 'a' }, /unknown option/],
  ])('a header is refused, case %#', (header, text) => refuses(() => gzip({ header }), 'BAD_STACK', text))

  test.each(['deflate:name=a', 'deflate:auto:plain=allow', 'deflate-frames:raw:header=true'])('%s is refused', (spec) =>
    refuses(() => parseStack(spec), 'BAD_STACK', "needs format: 'gzip'"),
  )

  test.each(['deflate:gzip:header=x', 'deflate:gzip:mtime=2024-05-01', 'deflate:gzip:mtime=1714521600000'])(
    '%s is refused',
    (spec) => refuses(() => parseStack(spec), 'BAD_STACK', 'must be'),
  )

  test.each([...ENGINES, undefined])(
    'with the engine %s, only a header makes a first flush send anything',
    (engine) => {
      const [silent, opening] = [undefined, {}].map((header) => gzip({ header, engine }).encoder())
      for (const encoder of [silent, opening]) encoder.flush()
      const start = join(...opening)
      expect([[...silent], readGzipHeader(start)]).toEqual([[], {}])
      opening.flush()
      expect([...opening]).toEqual([])
      opening.write(join('a'))
      opening.end()
      expect(String(zlib.gunzipSync(join(start, ...opening)))).toBe('a')
    },
  )

  test('a channel sends it at flush(), and is then inside a compressed stream', async () => {
    const [near, far] = await socketPair()
    const sender = channel(near, parseStack('json,lines,deflate:gzip:header=true'))
    await sender.flush()
    await until(() => expect(far.readableLength).toBeGreaterThanOrEqual(10))
    await expect(sender.detach()).rejects.toThrow('in the middle of a compressed stream')
    await sender.send(1)
    await sender.end()
    expect(String(zlib.gunzipSync(Buffer.concat(await far.toArray())))).toBe('1\n')
    await sender.close()
  })

  test('a channel that has sent nothing can still be detached', async () => {
    const [near, far] = await channelPair(parseStack('json,lines,deflate:gzip:header=true'))
    expect((await near.detach()).bytesWritten).toBe(0)
    await far.abort()
  })
})

describe('readGzipHeader', () => {
  test.each([
    ['1f8b0800 00000000 0003', {}],
    ['1f8b0808 00000000 0003 00', { name: '' }],
    ['1f8b0808 00000000 0003 636166e9 80 00', { name: 'café\x80' }],
    ['1f8b0804 00000000 00ff 0600 424302001b00', { extra: hex('424302001b00') }],
    ['1f8b0802 00000000 00ff 90c9', {}],
  ])('reads %s, and no less of it', (bytes, header) => {
    const input = hex(bytes)
    for (let size = 0; size < input.length; size++) refuses(() => readGzipHeader(input.slice(0, size)), 'TRUNCATED')
    const found = readGzipHeader(input.buffer)
    input.fill(0)
    expect(found).toStrictEqual(header)
  })

  test.each([
    [hex('789c4b04'), 'BAD_COMPRESSION', /speaking zlib/],
    [hex('1f8b0700 00000000 0003'), 'BAD_COMPRESSION', /unknown method/],
    [hex('1f8b0802 00000000 00ff 0000'), 'BAD_CHECKSUM', /header CRC/],
    [join(hex('1f8b0808 00000000 0003'), 'x'.repeat(65_536), [0]), 'TOO_LARGE', /name of more than 65535/],
    [join(hex('1f8b0810 00000000 0003'), 'x'.repeat(65_536)), 'TOO_LARGE', /comment of more than 65535/],
    ['H4sI', 'BAD_STACK', /must be a Uint8Array/],
  ])('refuses case %#', (input, code, text) => refuses(() => readGzipHeader(input), code, text))
})

describe.each(ENGINES)("plain: 'allow' with the engine %s", (engine) => {
  const spec = `deflate:gzip:plain=allow${engine ? `:engine=${engine}` : ''}`

  test.each(['', 'a', '\x1fa', 'x^plain', `text ${'é'.repeat(40_000)}`])('passes on case %#', (text) =>
    decodes(parseStack(spec), join(text), [join(text)]),
  )

  test('still checks gzip, and takes plain bytes after it for trailing data', () => {
    const packed = zlib.gzipSync('a')
    decodes(parseStack(spec), join(packed, packed), [join('aa')])
    decodes(parseStack(spec), join(packed, 'b'), [join('a')], { code: 'TRAILING_DATA' })
    for (const size of [1, 2, 20]) decodes(parseStack(spec), packed.subarray(0, size), undefined, { code: 'TRUNCATED' })
  })

  test('decides for each message, within the limit', () => {
    const layer = parseStack(`text,${spec}:maxMessageBytes=3`)
    decodes(
      layer,
      [join('abc'), zlib.gzipSync('d'), join(''), join('\x1f'), join('ef')],
      ['abc', 'd', '', '\x1f', 'ef'],
    )
    decodes(layer, [join('abcd')], [], { code: 'TOO_LARGE' })
    expect(encodeAll(layer, ['a']).map((message) => String(zlib.gunzipSync(message)))).toEqual(['a'])
  })

  test('a plain stream has offsets', () => {
    const decoder = parseStack(`text,lines,${spec}`).decoder()
    decoder.write(join('a\nb'))
    expect([[...decoder], decoder.offset, decoder.rest()]).toEqual([['a'], 2, join('b')])
  })
})
