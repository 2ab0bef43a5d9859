// Users upgrade one end at a time, so this package and each release before it must understand each other.

import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { RELEASES } from '../support/history.ts'
import { ROOT } from '../support/programs.ts'
import { workspace } from './workspace.ts'

const { project, tarball } = workspace()
const versions = {}
const OLD = Object.keys(RELEASES).map((version) => `v${version}`)

/** Every stack that the release stored bytes for, and each again with the engine left to the library. */
const golden = JSON.parse(readFileSync(`${ROOT}test/golden/format-1.json`, 'utf8'))
const SPECS = [...new Set(Object.keys(golden.streams).flatMap((spec) => [spec, spec.replace(/:engine=\w+/, '')]))]

/** Enough short messages to fill a deflate window twice, each within the 255 bytes of a one-byte prefix. */
const VALUES = Array.from({ length: 800 }, (_, i) => [i * 7919, 'né'.repeat(i % 30), golden.values[i % 3]])
const TEXTS = VALUES.map((value) => JSON.stringify(value))
const valuesFor = (spec) =>
  ({ text: TEXTS, bytes: TEXTS.map((text) => new TextEncoder().encode(text)) })[spec.split(',')[0]] ?? VALUES

beforeAll(async () => {
  const olds = Object.entries(RELEASES).map(([version, commit]) => `v${version}@git+file://${ROOT}#${commit}`)
  const cwd = project('all', ...olds, `new@file:${tarball()}`)
  for (const name of [...OLD, 'new']) {
    const load = (entry) => import(`${cwd}/node_modules/${name}/dist/${entry}.js`)
    const { version } = JSON.parse(readFileSync(`${cwd}/node_modules/${name}/package.json`, 'utf8'))
    versions[name] = { version, ...(await load('index')), ...(await load('node')), ...(await load('rpc')) }
  }
})

test('they are different versions', () => {
  expect(OLD.map((name) => versions[name].version)).toEqual(Object.keys(RELEASES))
  expect(Object.keys(RELEASES)).not.toContain(versions.new.version)
})

describe.each(
  OLD.flatMap((old) => [
    [old, 'new'],
    ['new', old],
  ]),
)('from %s to %s', (from, to) => {
  test.each(SPECS)('%s is read, written at once or flushed at every message', (spec) => {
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
