// Users upgrade one end at a time, so this package and each release before it must understand each other.

import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import golden from '../golden/format-1.json'
import { valuesOf } from '../golden/values.ts'
import { HAS_ZSTD } from '../support/compression.ts'
import { builtRelease, filesOf, RELEASES, TODAY } from '../support/history.ts'
import { workspace } from './workspace.ts'

const OLD = Object.keys(RELEASES)
const { project, tarball } = workspace()
const versions = {}

/** Every stack that a release stored bytes for, and each again with the engine left to the library. */
function specsOf(release) {
  const formats = Object.values(filesOf(RELEASES[release], /^test\/golden\/format-\d+\.json$/))
  const specs = formats.flatMap((text) => Object.keys(JSON.parse(text).streams))
  return [...new Set(specs.flatMap((spec) => [spec, spec.replace(/:engine=\w+/, '')]))]
}

const SPECS = Object.fromEntries(OLD.map((release) => [release, specsOf(release)]))

/** Enough short messages to fill a deflate window twice, each within the 255 bytes of a one-byte prefix. */
const VALUES = Array.from({ length: 800 }, (_, i) => [i * 7919, 'né'.repeat(i % 30), golden.values[i % 3]])
const TEXTS = VALUES.map((value) => JSON.stringify(value))

/** The first pattern that matches a spec gives many values that its stack can carry. */
const MANY = [
  [/fixed-size/, VALUES.map(([n]) => new Uint8Array(Uint32Array.of(n).buffer))],
  [/^sse:json/, VALUES.map((data) => ({ data }))],
  [/^sse/, TEXTS.map((data) => ({ data }))],
  [/^text/, TEXTS],
  [/^bytes/, TEXTS.map((text) => new TextEncoder().encode(text))],
  [/^/, VALUES],
]
const valuesFor = (spec) => [...valuesOf(spec), ...MANY.find(([pattern]) => pattern.test(spec))[1]]

beforeAll(async () => {
  for (const name of [...OLD, TODAY]) {
    const folder = name === TODAY ? `${project('today', tarball())}/node_modules/wirestack` : builtRelease(name)
    const load = (entry) => import(`${folder}/dist/${entry}.js`)
    const { version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
    versions[name] = { version, ...(await load('index')), ...(await load('node')), ...(await load('rpc')) }
  }
})

test('they are different versions', () => {
  expect(OLD.map((name) => versions[name].version)).toEqual(OLD)
  expect(OLD).not.toContain(versions[TODAY].version)
})

test('the stacks of all three formats are among them', () => {
  const oneOfEach = ['json,length-prefix', 'bytes,cobs', 'json,length-prefix:decimal:separator=0x20']
  expect(SPECS['0.3.0']).toEqual(expect.arrayContaining(oneOfEach))
})

describe.each(
  OLD.flatMap((old) => [
    [old, TODAY, old],
    [TODAY, old, old],
  ]),
)('from %s to %s', (from, to, release) => {
  const specs = SPECS[release].filter((spec) => HAS_ZSTD || !spec.includes('zstd'))

  test.each(specs)('%s is read, written at once or flushed at every message', (spec) => {
    const [writer, reader, values] = [versions[from], versions[to], valuesFor(spec)]
    const layer = writer.parseStack(spec)
    const encoder = layer.encoder()
    const flushed = values.flatMap((value) => {
      encoder.write(value)
      encoder.flush()
      return [...encoder]
    })
    encoder.end()
    for (const wire of [writer.encodeAll(layer, values), [...flushed, ...encoder]])
      expect(reader.decodeAll(reader.parseStack(spec), wire)).toEqual(values)
  })

  test.each([
    'json,lines',
    'json,content-length',
    'json,deflate,length-prefix',
    'json,deflate:shareContext=true,guarded',
    'cbor,length-prefix,deflate',
  ])('calls cross a socket over %s, and both ends close cleanly', async (spec) => {
    const [client, server] = [versions[from], versions[to]]
    const errors = []
    const methods = {
      echo: (params) => params,
      askBack: (params, { peer }) => peer.call('name', params),
      refuse() {
        throw new server.RpcError(7, 'refused', { why: 'asked to' })
      },
    }
    let served = Promise.resolve('no connection')
    const listener = await server.listen(
      { port: 0, host: '127.0.0.1', layer: server.parseStack(spec), onError: (error) => errors.push(error) },
      (channel) => (served = server.rpc(channel, { methods }).closed),
    )
    try {
      const channel = await client.connect({ port: listener.port, host: '127.0.0.1', layer: client.parseStack(spec) })
      const peer = client.rpc(channel, { methods: { name: () => from } })
      for (const value of VALUES.slice(0, 50)) expect(await peer.call('echo', value)).toEqual(value)
      expect(await Promise.all([...VALUES, VALUES].map((value) => peer.call('echo', value)))).toEqual([
        ...VALUES,
        VALUES,
      ])
      expect(await peer.call('askBack', [])).toBe(from)
      await expect(peer.call('refuse')).rejects.toMatchObject({ code: 7, data: { why: 'asked to' } })
      expect(await peer.batch([{ method: 'echo', params: [1] }, { method: 'missing' }])).toMatchObject([
        { status: 'fulfilled', value: [1] },
        { status: 'rejected', reason: { code: -32601 } },
      ])
      await peer.close()
      expect([await peer.closed, await served, errors]).toEqual([undefined, undefined, []])
    } finally {
      await listener.close()
    }
  })
})
