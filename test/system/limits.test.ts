// Each case runs on the built package, in a child process with a heap of 128 MiB.

import { expect, test } from 'vitest'
import { ENGINES } from '../support/cases.ts'
import { succeed } from '../support/programs.ts'

const PRELUDE = `
import { deflateRawSync } from 'node:zlib'
import { parseStack } from 'wirestack'
const hex = (digits) => Buffer.from(digits, 'hex')
const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers)
function* repeated(head, fill, count = 4096) {
  yield Buffer.from(head)
  for (const chunk = Buffer.alloc(65536, fill); count-- > 0; ) yield chunk
}
const MEBIBYTE = deflateRawSync(Buffer.alloc(1 << 20), { finishFlush: 2 })
const bomb = Buffer.concat([hex('789c'), ...Array(256).fill(MEBIBYTE)])
const framed = (bytes) => Buffer.concat([hex(bytes.length.toString(16).padStart(8, '0')), bytes])
`

function inChild(program) {
  const command = [
    process.execPath,
    '--max-old-space-size=128',
    '--expose-gc',
    '--input-type=module',
    '-e',
    PRELUDE + program,
  ]
  return JSON.parse(succeed(command).stdout)
}

/** The ending, how much input was taken, and the most memory that was held along the way, in MiB. */
function feed(spec, chunks) {
  return inChild(`
    const decoder = parseStack(${JSON.stringify(spec)}).decoder()
    const before = used()
    let [taken, held, steps, code] = [0, 0, 0, 'none']
    const look = () => ++steps % 64 === 1 && (held = Math.max(held, used() - before))
    try {
      for (const chunk of ${chunks}) {
        decoder.write(chunk)
        taken += chunk.length
        for (const _value of decoder) look()
        look()
      }
    } catch (error) {
      code = error.code ?? error.stack
    }
    console.log(JSON.stringify({ code, taken: taken / 2 ** 20, held: held / 2 ** 20, peak: process.resourceUsage().maxRSS / 1024 }))`)
}

test.each([
  ['length-prefix', `repeated(hex('ffffffff'), 0)`, 'TOO_LARGE', 0.1],
  ['cbor-sequence', `repeated(hex('5affffffff'), 0)`, 'TOO_LARGE', 0.1],
  ['cbor-sequence', `repeated(hex('9affffffff'), 0)`, 'TOO_LARGE', 17],
  ['netstring', `repeated('4294967296:', 0)`, 'TOO_LARGE', 0.1],
  ['lines', `repeated('', 'a')`, 'TOO_LARGE', 17],
  ['cobs', `repeated('', 'a')`, 'TOO_LARGE', 17],
  ['slip', `repeated('', 'a')`, 'TOO_LARGE', 17],
  ['sse', `repeated('', 'data\\n')`, 'TOO_LARGE', 17],
  ['json-values', `repeated('"', 'a')`, 'TOO_LARGE', 17],
  ['content-length', `repeated('', 'A: b\\r\\n')`, 'TOO_LARGE', 0.1],
  ['json-values', `repeated('', '[', 16)`, 'TOO_DEEP', 0.1],
  ['json-items:/a', `repeated('{"b":', '[', 16)`, 'TOO_DEEP', 0.1],
  ['cbor-sequence', `repeated('', 0x81, 16)`, 'TOO_DEEP', 0.1],
  ['json', `[Buffer.from('['.repeat(1e6) + ']'.repeat(1e6))]`, 'TOO_DEEP', 2],
  ['cbor', '[Buffer.alloc(1e6, 0xc6)]', 'TOO_DEEP', 1],
  ...ENGINES.flatMap((engine) => [
    [`bytes,deflate:engine=${engine},length-prefix`, '[framed(bomb)]', 'TOO_LARGE', 1],
    [`text,lines,deflate:engine=${engine}`, '[bomb]', 'TOO_LARGE', 1],
  ]),
])('%s refuses %s', (spec, chunks, code, mostTaken) => {
  const result = feed(spec, chunks)
  expect(result.code).toBe(code)
  expect(result.taken).toBeLessThan(mostTaken)
  expect(result.peak).toBeLessThan(220)
})

test.each([
  ['deflate:gzip', `repeated(hex('1f8b0808000000000003'), 'a')`],
  ['json-items:/a', `repeated('{"skipped":"', 'a', 2048)`],
  ['sse', `repeated(':', 'a')`],
  ['json,lines', `repeated('', ' '.repeat(4095) + '\\n', 512)`],
  ...ENGINES.map((engine) => [`deflate:engine=${engine}`, '[bomb]']),
])('%s reads %s in flat memory', (spec, chunks) => {
  const { code, held } = feed(spec, chunks)
  expect(code).toBe('none')
  expect(held).toBeLessThan(12)
})

test.each([
  ['length-prefix', '0100000061'],
  ['grpc', '000100000061'],
  ['cbor-sequence', '5a00fffff061'],
  ['netstring', '31363737373231363a61'],
])('a thousand %s decoders that were promised 16 MiB and sent one byte hold almost nothing', (spec, wire) => {
  const each = inChild(`
    const before = used()
    const decoders = Array.from({ length: 1000 }, () => parseStack('${spec}').decoder())
    for (const decoder of decoders) {
      decoder.write(hex('${wire}'))
      for (const _value of decoder) throw new Error('too early')
    }
    console.log((used() - before) / decoders.length)`)
  expect(each).toBeLessThan(8192)
})

test('a message that is skipped takes no memory', () => {
  const held = inChild(`
    const decoder = parseStack('json,lines:maxMessageBytes=1000:oversize=skip,deflate').decoder({ onBadMessage() {} })
    const before = used()
    decoder.write(bomb)
    for (const _value of decoder) throw new Error('not skipped')
    console.log(JSON.stringify([decoder.index, (used() - before) / 2 ** 20 < 4, process.resourceUsage().maxRSS / 1024 < 150]))`)
  expect(held).toEqual([1, true, true])
})

test.each(['json,lines', 'json,length-prefix:offset=1', 'cbor,cobs', 'json,json-seq', 'text,guarded', 'sse:json'])(
  'an idle %s encoder or decoder keeps nothing of its earlier messages and chunks',
  (spec) => {
    const each = inChild(`
      const layer = parseStack('${spec}')
      function exchange() {
        const [encoder, decoder] = [layer.encoder(), layer.decoder()]
        for (const size of [200_000, ...Array(50).fill(500)]) {
          const text = 'a'.repeat(size)
          encoder.write(layer.name === 'sse' ? { data: text, id: 'b'.repeat(20) } : text)
        }
        encoder.flush()
        for (const chunk of encoder) decoder.write(chunk)
        if ([...decoder].length !== 51) throw new Error('lost')
        return [encoder, decoder]
      }
      for (let i = 0; i < 20; i++) exchange()
      const before = used()
      const idle = Array.from({ length: 200 }, exchange)
      console.log((used() - before) / idle.length)`)
    expect(each).toBeLessThan(8192)
  },
)
