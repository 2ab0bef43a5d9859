// Runs beside the installed package on any runtime, and prints the engine that it used.

import assert from 'node:assert/strict'
import { Buffer } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import { DecodeStream, decodeAll, deflateEngine, encodeAll, parseStack } from 'wirestack'
import { connect, createDecodeStream, createEncodeStream, listen } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { checkLayer } from 'wirestack/testing'

const { streams, values } = JSON.parse(readFileSync('format-1.json', 'utf8'))
const texts = values.map((value) => JSON.stringify(value))
const VALUES = { text: texts, bytes: texts.map((text) => new TextEncoder().encode(text)) }

for (const [spec, hex] of Object.entries(streams)) {
  const layer = parseStack(spec.replace(':engine=native', ''))
  const expected = VALUES[spec.split(',')[0]] ?? values
  const wire = Buffer.from(hex.replaceAll(' ', ''), 'hex')
  for (let at = 0; at <= wire.length; at++)
    assert.deepEqual(decodeAll(layer, [wire.subarray(0, at), wire.subarray(at)]), expected, spec)
  assert.deepEqual(decodeAll(layer, encodeAll(layer, expected)), expected, spec)
  // lines() delivers a last line that has no ending, so only a codec could find that cut.
  const cutShort = wire.subarray(0, hex.indexOf(' ') / 2 + 4)
  if (!spec.includes('lines'))
    assert.throws(() => decodeAll(layer, cutShort), { code: 'TRUNCATED', values: expected.slice(0, 1) }, spec)
}

for (const spec of ['deflate,length-prefix', 'length-prefix,deflate:gzip', 'deflate:shareContext=true,guarded']) {
  checkLayer(parseStack(spec), { runs: 30 })
  for (const codec of ['json', 'cbor']) {
    const layer = parseStack(`${codec},${spec}`)
    const many = Array.from({ length: 3000 }, (_, i) => values[i % 3])
    const server = await listen({ port: 0, layer }, (channel) =>
      rpc(channel, { methods: { echo: (params) => params } }),
    )
    const peer = rpc(await connect({ port: server.port, layer }))
    assert.deepEqual(await Promise.all([...many, many].map((value) => peer.call('echo', value))), [...many, many])
    await peer.close()
    await server.close()

    const piped = []
    for await (const value of Readable.from(many).pipe(createEncodeStream(layer)).pipe(createDecodeStream(layer)))
      piped.push(value)
    for await (const value of new Blob([encodeAll(layer, many)]).stream().pipeThrough(new DecodeStream(layer)))
      piped.push(value)
    assert.deepEqual(piped, [...many, ...many])
  }
}

console.log(deflateEngine())
