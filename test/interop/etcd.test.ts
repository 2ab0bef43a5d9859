// The gRPC client recipe against grpc-go, which takes no compression unless its program asks for that.

import { connect } from 'node:http2'
import protobuf from 'protobufjs'
import { expect, onTestFinished, test } from 'vitest'
import { codec } from 'wirestack'
import { readAll } from '../support/network.ts'
import { temporaryFolder } from '../support/programs.ts'
import { startDaemon } from './daemon.ts'
import { freePort } from './free-port.ts'
import { recipe } from './recipes.ts'

const { callGrpc } = await recipe('Call a gRPC service')
const folder = temporaryFolder()

/** The few fields of etcd's API that this test uses. */
const { root } = protobuf.parse(`syntax = "proto3";
  message Pair { string key = 1; string value = 5; }
  message Event { Pair pair = 2; }
  message PutRequest { string key = 1; string value = 2; }
  message PutResponse {}
  message RangeRequest { string key = 1; }
  message RangeResponse { repeated Pair pairs = 2; }
  message WatchRequest { RangeRequest create = 1; }
  message WatchResponse { bool created = 3; repeated Event events = 11; }`)

function codecOf(name) {
  const type = root.lookupType(name)
  return codec({ encode: (value) => type.encode(value).finish(), decode: (bytes) => type.toObject(type.decode(bytes)) })
}

test('etcd stores a key, gives it back, tells a watcher, and says why it refuses', async () => {
  const port = await freePort()
  const [url, peerUrl] = [port, await freePort()].map((each) => `http://127.0.0.1:${each}`)
  const flags = {
    'data-dir': `${folder}/data`,
    'listen-client-urls': url,
    'advertise-client-urls': url,
    'listen-peer-urls': peerUrl,
    'initial-advertise-peer-urls': peerUrl,
    'initial-cluster': `default=${peerUrl}`,
  }
  await startDaemon(['etcd', ...Object.entries(flags).map(([name, value]) => `--${name}=${value}`)], port)
  const session = connect(url)
  onTestFinished(() => session.destroy())

  function start(service, method, options) {
    const codecs = { request: codecOf(`${method}Request`), response: codecOf(`${method}Response`) }
    return callGrpc(session, `/etcdserverpb.${service}/${method}`, codecs, options)
  }
  async function unary(method, request, options) {
    const { call, trailers } = start('KV', method, options)
    await call.send(request)
    await call.end()
    return { ...(await readAll(call)), status: (await trailers)['grpc-status'] }
  }

  const pair = { key: 'garden', value: 'é€😀'.repeat(20_000) }
  const impatience = new AbortController()
  const watch = start('Watch', 'Watch', { signal: impatience.signal }).call
  await watch.send({ create: { key: pair.key } })
  expect(await watch.receive()).toEqual({ created: true })
  expect(await unary('Put', pair)).toEqual({ values: [{}], status: '0' })
  expect(await unary('Range', { key: pair.key })).toEqual({ values: [{ pairs: [pair] }], status: '0' })
  expect(await watch.receive()).toEqual({ events: [{ pair }] })
  impatience.abort()

  expect(await unary('Range', {})).toEqual({ values: [], status: '3' })
  const { call, trailers } = start('KV', 'Range', { encoding: 'deflate' })
  expect(await trailers).toMatchObject({ 'grpc-status': '12', 'grpc-message': expect.stringContaining('deflate') })
  await call.close()
})
