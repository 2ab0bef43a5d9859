// Particular chains. test/fuzz/chains.test.ts holds random ones to the law.

import { once } from 'node:events'
import { compose, PassThrough, Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setImmediate as nextTurn } from 'node:timers/promises'
import zlib from 'node:zlib'
import { describe, expect, test } from 'vitest'
import * as wirestack from 'wirestack'
import * as node from 'wirestack/node'
import { join, noise } from '../../../../test/support/cases.ts'
import { DIRECT, INDIRECT } from '../../../../test/support/chains/joints.mjs'

const { decodeAll, defineLayer, encodeAll, parseStack } = wirestack
const { createDecodeStream: D, createEncodeStream: E } = node
const JOINTS = { ...DIRECT, ...INDIRECT }
const WHOLE = Object.keys(JOINTS).filter((name) => !/compose|bytes/.test(name))
const BLIND = WHOLE.filter((name) => name in INDIRECT)
const REFUSAL = { code: 'BAD_STACK', message: expect.stringContaining('put the layers in one stack') }

/** `spec` has a bar at each joint. */
async function chain(joint, direction, spec, input, options = {}) {
  const parts = typeof spec === 'string' ? spec.split('|').map((part) => parseStack(part)) : spec
  const output = []
  const error = await JOINTS[joint]({
    library: { ...wirestack, ...node },
    direction,
    parts: direction === 'encode' ? parts : parts.toReversed(),
    options,
    input,
    receive: async (item) => void output.push(item),
  }).catch((thrown) => thrown)
  return { output, error }
}

const unended = (text) => zlib.gzipSync(text, { finishFlush: zlib.constants.Z_SYNC_FLUSH })
const wireOf = (spec, values) => [encodeAll(parseStack(spec), values)]

describe('a compressor between a codec and a framer', () => {
  test.each(Object.keys(INDIRECT))('is refused before it runs messages together, through %s', async (joint) => {
    const { output, error } = await chain(joint, 'encode', 'json|deflate|length-prefix', [1, 2, 3])
    expect([output, error.code]).toEqual([[], 'BAD_STACK'])
  })

  test.each(BLIND)('writes one message as the stack does, through %s', async (joint) => {
    const { output, error } = await chain(joint, 'encode', 'text|magic:MG|length-prefix', ['one'])
    expect([join(...output), error]).toEqual([wireOf('text,magic:MG,length-prefix', ['one'])[0], undefined])
  })

  test.each(BLIND)('reports a bad message that gave the next stream no chunk at all, through %s', async (joint) => {
    const wire = wireOf('bytes,deflate:gzip,cobs', [join()])
    const { output, error } = await chain(joint, 'decode', 'bytes|magic:MG|deflate:gzip|cobs', wire)
    expect([output, error?.layer]).toEqual([[], 'magic'])
  })

  test('lets the user collect, filter and edit the messages of gzip members', async () => {
    const values = Array.from({ length: 300 }, (_, i) => i + 100)
    const frames = wirestack.decode(parseStack('length-prefix'), wireOf('json,deflate:gzip,length-prefix', values))
    const messages = await Readable.from(wirestack.decode(parseStack('deflate:gzip'), frames)).toArray()
    const edited = messages.filter((_, i) => i % 2 === 1).map((message) => message.fill(0x39, 0, 1))
    const expected = values.filter((_, i) => i % 2 === 1).map((value) => 900 + (value % 100))
    expect(await Readable.from(wirestack.decode(parseStack('json'), edited)).toArray()).toEqual(expected)
  })

  test.each([undefined, 1])('gives no joined message through compose, with highWaterMark %s', async (highWaterMark) => {
    const values = Array.from({ length: 60 }, (_, i) => i)
    const messages = Readable.from(wireOf('json,deflate:gzip,length-prefix', values))
      .compose(D(parseStack('length-prefix'), { highWaterMark }))
      .compose(D(parseStack('deflate:gzip'), { highWaterMark }))
    await nextTurn()
    const read = []
    try {
      // The iterator is taken by hand, because the end of a loop would abort the composed stream.
      const chunks = messages[Symbol.asyncIterator]()
      for await (const value of wirestack.decode(parseStack('json'), {
        [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }),
      }))
        await nextTurn(read.push(value))
      expect(read).toEqual(values)
    } catch (error) {
      expect([error, read]).toMatchObject([REFUSAL, values.slice(0, read.length)])
    }
  })

  test.each(WHOLE)('reads gzip members of any size and number, through %s', async (joint) => {
    const values = ['', 'a', 'long '.repeat(50_000), '', ...Array.from({ length: 200 }, (_, i) => `${i}`), '']
    const wire = wireOf('text,deflate:gzip,length-prefix', values)
    expect(await chain(joint, 'decode', 'text|deflate:gzip|length-prefix', wire)).toEqual({ output: values })
  })

  test.each(BLIND)('is refused where it would misread the second message, through %s', async (joint) => {
    for (const layer of ['deflate', 'magic:MG']) {
      const wire = wireOf(`text,${layer},length-prefix`, ['a', 'b'])
      const result = await chain(joint, 'decode', `text|${layer}|length-prefix`, wire)
      expect(result).toMatchObject({ output: ['a'], error: REFUSAL })
    }
  })

  test.each(BLIND)('gives no value from a damaged message, through %s', async (joint) => {
    const [wire] = wireOf('text,deflate:gzip:level=0,length-prefix', ['good', 'hello'])
    wire[Buffer.from(wire).indexOf('hello')] = 0x6a
    const result = await chain(joint, 'decode', 'text|deflate:gzip|length-prefix', [wire])
    expect(result).toMatchObject({ output: ['good'], error: { code: 'BAD_CHECKSUM' } })
  })
})

describe.each(BLIND)('through %s, a compressor still takes one stream', (joint) => {
  test('from a codec with no framer', async () => {
    const { output } = await chain(joint, 'encode', 'json|deflate:gzip', [1, 2, 3])
    expect(String(zlib.gunzipSync(join(...output)))).toBe('123')
  })

  test('for a codec with no framer', async () => {
    const wire = zlib.gzipSync('{"a":1}')
    const chunks = [wire.subarray(0, 4), wire.subarray(4, -4), wire.subarray(-4)]
    expect(await chain(joint, 'decode', 'json|deflate:gzip', chunks)).toEqual({ output: [{ a: 1 }] })
  })

  test('for a codec, if the first chunk happens to be a whole message', async () => {
    const result = await chain(joint, 'decode', 'text|magic:HDR', [join('HDRabc'), join('def')])
    expect(result).toEqual({ output: ['abc', 'def'] })
  })

  test('in frames that each end at a flush', async () => {
    const encoder = parseStack('deflate').encoder()
    const pieces = ['1', '2', '3'].flatMap((text) => {
      encoder.write(join(text))
      encoder.flush()
      return [...encoder]
    })
    encoder.end()
    const wire = wireOf('length-prefix', [...pieces, ...encoder])
    expect(await chain(joint, 'decode', 'json|deflate|length-prefix', wire)).toEqual({ output: [1, 2, 3] })
  })

  test('that is empty, and can be framed', async () => {
    const { output } = await chain(joint, 'encode', 'json,lines|deflate:gzip|length-prefix', [])
    expect(zlib.gunzipSync(join(...decodeAll(parseStack('length-prefix'), output)))).toHaveLength(0)
  })

  test("from the user's own chunks, and that stream can be framed", async () => {
    const chunks = [noise(100_000), noise(100_000, 2), noise(10)]
    const { output } = await chain(joint, 'encode', 'deflate|length-prefix', chunks)
    const read = await chain(joint, 'decode', 'deflate|length-prefix', output)
    expect([Buffer.concat(read.output).equals(Buffer.concat(chunks)), read.error]).toEqual([true, undefined])
  })
})

describe.each(WHOLE)('what a stack knows crosses %s', (joint) => {
  test('a message was skipped', async () => {
    const spec = 'json|deflate:shareContext=true|checksum|length-prefix'
    const values = [1, 2, 3, 4].map((id) => ({ sensor: `the thermometer in room ${id}` }))
    const [wire] = wireOf(spec.replaceAll('|', ','), values)
    wire[4 + wire[3] + 6] ^= 1
    const skipped = []
    const result = await chain(joint, 'decode', spec, [wire], { onBadMessage: (error) => skipped.push(error) })
    expect(result).toMatchObject({ output: [values[0]], error: { code: 'BAD_CHECKSUM' } })
    expect(skipped).toHaveLength(joint in DIRECT ? 0 : 1)
  })

  test('the last message was skipped', async () => {
    const [wire] = wireOf('text,deflate:shareContext=true,checksum,length-prefix', ['a', 'b'])
    wire[wire.length - 1] ^= 1
    const spec = 'text,deflate:shareContext=true|checksum,length-prefix'
    const result = await chain(joint, 'decode', spec, [wire], { onBadMessage() {} })
    expect(result).toMatchObject({ output: ['a'], error: { code: 'BAD_CHECKSUM' } })
  })

  test('the input was cut', async () => {
    const result = await chain(joint, 'decode', 'text,lines|deflate:gzip:unfinished=allow', [unended('one\ntwo\nthr')])
    expect(result).toMatchObject({ output: ['one', 'two'], error: { code: 'TRUNCATED' } })
  })

  test('the end mark was read', async () => {
    const wire = unended('data: 1\n\ndata: [DONE]\n\n')
    for (const chunks of [[wire], [wire, join('\xff damage'), join('and more')]])
      expect(await chain(joint, 'decode', 'sse:json:until=[DONE]|deflate:gzip', chunks)).toEqual({
        output: [{ data: 1 }],
      })
  })

  test('the lines hold JSON', async () => {
    expect(await chain(joint, 'decode', 'json|lines', [join('\ufeff1\n\n \r\n2\n')])).toEqual({ output: [1, 2] })
  })
})

test('a blank record of json-seq is passed over', async () => {
  expect(await chain('pipeThrough', 'decode', 'json|json-seq', [join('\x1e1\n\x1e\n\x1e2\n')])).toEqual({
    output: [1, 2],
  })
})

test('an error has its line in every Transform above lines()', async () => {
  const odd = defineLayer({
    name: 'odd',
    above: 'value',
    below: 'value',
    encoder() {},
    decoder: (context) => ({
      decode(value) {
        if (value === 2) throw context.error('BAD_MESSAGE', 'value', 'is even')
        return value
      },
    }),
  })
  const [parts, seen] = [[odd, parseStack('json'), parseStack('lines')], []]
  const onBadMessage = ({ layer, line }) => seen.push(`${layer} ${line}`)
  await chain('pipeline', 'decode', parts, [join('1\n\noops\nnull\n\n2\n')], { onBadMessage })
  expect(seen.sort()).toEqual(['json 3', 'odd 6'])
  expect((await chain('pipe', 'decode', 'json|lines', [join('1\n\noops\n')])).error.line).toBe(3)
})

test('the writer of a pipeline may reuse its buffer after the callback', async () => {
  const first = D(parseStack('lines'))
  const last = first.pipe(D(parseStack('text')))
  const buffer = Buffer.alloc(4)
  const words = Array.from({ length: 12 }, (_, i) => `${i + 100}`)
  for (const word of words) {
    buffer.write(`${word}\n`)
    await new Promise((resolve) => first.write(buffer, resolve))
  }
  first.end()
  expect(await last.toArray()).toEqual(words)
})

test('stream.compose keeps messages apart, empty ones too', async () => {
  const [wire] = wireOf('text,deflate,length-prefix', ['a', '', 'b'])
  const composed = compose(D(parseStack('length-prefix')), D(parseStack('deflate')))
  composed.end(wire)
  await nextTurn()
  expect((await composed.toArray()).map(String)).toEqual(['a', '', 'b'])
})

test('a cut crosses from an iterable to a Transform, and from one that is read in a loop', async () => {
  const [inflate, asLines] = [parseStack('deflate:gzip:unfinished=allow'), parseStack('text,lines')]
  const input = unended(`${'line\n'.repeat(4000)}cut`)
  const drain = (source) => Readable.from(source).toArray()
  const truncated = { code: 'TRUNCATED' }
  await expect(pipeline(wirestack.decode(inflate, input), D(asLines), drain)).rejects.toMatchObject(truncated)
  const stream = D(inflate)
  for (const at of [0, 1]) stream.write(input.subarray(at * 40, at ? undefined : 40))
  await expect(drain(wirestack.decode(asLines, stream.end()))).rejects.toMatchObject(truncated)
})

describe('where a pipeline forks', () => {
  test.each([
    ['json', 'text'],
    ['text', 'json'],
  ])('%s and %s each get the lines that their stack would', async (...codecs) => {
    const first = D(parseStack('lines'))
    const results = codecs.map((codec) => first.pipe(D(parseStack(codec))).toArray())
    first.end('1\n\n2\n')
    expect(await Promise.all(results)).toEqual(codecs.map((codec) => (codec === 'json' ? [1, 2] : ['1', '', '2'])))
  })

  test('a fault after the end mark still reaches the other branch', async () => {
    const first = D(parseStack('deflate:gzip'))
    const events = first.pipe(D(parseStack('sse:until=[DONE]'))).toArray()
    first.pipe(new PassThrough()).resume()
    const [error] = await once(first.end(unended('data: a\n\ndata: [DONE]\n\n')), 'error')
    expect([error.code, await events]).toEqual(['TRUNCATED', [{ data: 'a' }]])
  })

  test('a skipped message stops only the branch that needs them all', async () => {
    const [wire] = wireOf('text,deflate:shareContext=true,checksum,length-prefix', ['a', 'b', 'c'])
    wire[4 + wire[3] + 5] ^= 1
    const first = D(parseStack('checksum,length-prefix'), { onBadMessage() {} })
    const values = first.pipe(D(parseStack('text,deflate:shareContext=true'))).toArray()
    const messages = first.pipe(new PassThrough({ objectMode: true })).toArray()
    first.end(wire)
    await expect(values).rejects.toMatchObject({ code: 'BAD_CHECKSUM' })
    expect(await messages).toHaveLength(2)
  })
})

test('each of several sources in turn is judged by itself', async () => {
  const last = D(parseStack('text,lines'))
  const values = last.toArray()
  const inflating = (wire) => D(parseStack('deflate:gzip:unfinished=allow')).end(wire)
  for (const source of [inflating(unended('one\n')), inflating(unended('two\n')), new PassThrough().end('three')]) {
    source.pipe(last, { end: false })
    await once(source, 'end')
  }
  last.end()
  expect(await values).toEqual(['one', 'two', 'three'])
})

test('a tunnel of frames carries a compressed stream of frames', async () => {
  const values = Array.from({ length: 30_000 }, (_, i) => i)
  const [inner, pack, outer] = ['json,lines', 'deflate', 'length-prefix'].map((spec) => parseStack(spec))
  const wire = await pipeline(values, E(inner), E(pack), E(outer), (chunks) => Readable.from(chunks).toArray())
  expect(decodeAll(inner, decodeAll(pack, decodeAll(outer, wire)))).toEqual(values)
  for (const joint of ['pipeline', 'pipeThrough'])
    expect(await chain(joint, 'decode', [inner, pack, outer], wire)).toEqual({ output: values })
})
