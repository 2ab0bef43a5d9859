import { once } from 'node:events'
import { connect } from 'node:http2'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import * as theirs from '@grpc/grpc-js'
import protobuf from 'protobufjs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { codec } from 'wirestack'
import { hex } from '../support/cases.ts'
import { readAll, until } from '../support/network.ts'
import { follow, success } from './follow.ts'
import { recipe } from './recipes.ts'

const { callGrpc } = await recipe('Call a gRPC service')
const { grpcServer } = await recipe('Serve gRPC')

const Note = protobuf.parse('syntax = "proto3"; message Note { string text = 1; }').root.lookupType('Note')
const encode = (text) => Buffer.from(Note.encode({ text }).finish())
const decode = (bytes) => Note.decode(bytes).text
const note = codec({ name: 'note', encode, decode })
const CODECS = { request: note, response: note }

/** Long enough to fill HTTP/2's window unless it is compressed. */
const LONG = 'é€😀'.repeat(20_000)

const method = (name, requestStream, responseStream) => ({
  path: `/notes.Notes/${name}`,
  requestStream,
  responseStream,
  requestSerialize: encode,
  requestDeserialize: decode,
  responseSerialize: encode,
  responseDeserialize: decode,
})
const SERVICE = {
  shout: method('Shout', false, false),
  split: method('Split', false, true),
  join: method('Join', true, false),
  echo: method('Echo', true, true),
  fail: method('Fail', true, true),
  missing: method('Missing', false, false),
}

describe('our client and a grpc-js server', () => {
  async function open() {
    const cancelled = []
    const server = new theirs.Server()
    server.addService(SERVICE, {
      shout: ({ request }, answer) =>
        answer(null, request.toUpperCase(), theirs.Metadata.fromHttp2Headers({ cost: '7' })),
      split(call) {
        for (const word of call.request.split(' ')) call.write(word)
        call.end()
      },
      join: async (call, answer) =>
        answer(null, (await readAll(call.iterator({ destroyOnReturn: false }))).values.join(' ')),
      echo(call) {
        call.on('data', (text) => call.write(text)).on('end', () => call.end())
        call.on('cancelled', () => cancelled.push('echo'))
      },
      fail(call) {
        call.write('first')
        call.emit('error', { code: theirs.status.NOT_FOUND, details: 'no more' })
      },
    })
    const port = await promisify(server.bindAsync).call(
      server,
      '127.0.0.1:0',
      theirs.ServerCredentials.createInsecure(),
    )
    const session = connect(`http://127.0.0.1:${port}`)
    onTestFinished(() => {
      session.destroy()
      server.forceShutdown()
    })
    const start = (name, signal) => callGrpc(session, SERVICE[name].path, CODECS, { signal, encoding: 'deflate' })
    async function complete(name, ...requests) {
      const { call, trailers } = start(name)
      for (const request of requests) await call.send(request)
      await call.end()
      return { ...(await readAll(call)), trailers: await trailers, ending: await call.closed, stats: call.stats }
    }
    return { start, complete, cancelled }
  }

  const OK = { trailers: { 'grpc-status': '0' }, ending: undefined }

  test('a unary call goes out deflated, and comes back plain with its trailers', async () => {
    const outcome = await (await open()).complete('shout', LONG)
    expect(outcome).toMatchObject({ ...OK, values: [LONG.toUpperCase()] })
    expect(outcome.trailers.cost).toBe('7')
    expect(outcome.stats.wireBytesSent).toBeLessThan(1000)
    expect(outcome.stats.wireBytesReceived).toBeGreaterThan(Buffer.byteLength(LONG))
  })

  test('calls stream one way, the other, and both', async () => {
    const { start, complete } = await open()
    expect(await complete('split', 'a b  c')).toMatchObject({ ...OK, values: ['a', 'b', '', 'c'] })
    expect(await complete('join', 'a', '', 'c')).toMatchObject({ ...OK, values: ['a  c'] })
    const { call, trailers } = start('echo')
    for (const text of ['one', LONG, 'three']) {
      await call.send(text)
      expect(await call.receive()).toBe(text)
    }
    await call.end()
    expect([await readAll(call), await trailers]).toMatchObject([{ values: [] }, OK.trailers])
  })

  test('a failure is in the trailers, or in the headers if it comes at once', async () => {
    const { start, complete } = await open()
    expect(await complete('missing', 'a')).toMatchObject({ values: [], trailers: { 'grpc-status': '12' } })
    const { call, trailers } = start('fail')
    expect(await readAll(call)).toEqual({ values: ['first'] })
    expect(await trailers).toMatchObject({ 'grpc-status': '5', 'grpc-message': 'no%20more' })
    await call.close()
  })

  test('we cancel a call, and the session serves the next', async () => {
    const { start, complete, cancelled } = await open()
    const impatience = new AbortController()
    const { call, trailers } = start('echo', impatience.signal)
    await call.send('one')
    expect([await call.receive(), cancelled]).toEqual(['one', []])
    impatience.abort()
    await expect(call.receive()).rejects.toMatchObject({ code: 'CLOSED' })
    expect((await trailers)['grpc-status']).toBeUndefined()
    await until(() => expect(cancelled).toEqual(['echo']))
    expect(await complete('shout', 'a')).toMatchObject({ ...OK, values: ['A'] })
  })
})

describe.each(['identity', 'deflate', 'gzip'])('a grpc-js client that sends %s, and our server', (encoding) => {
  const METHODS = {
    shout: async (call) => call.send((await call.receive()).toUpperCase()),
    async split(call) {
      for (const word of (await call.receive()).split(' ')) await call.send(word)
    },
    join: async (call) => call.send((await readAll(call)).values.join(' ')),
    async echo(call) {
      for await (const text of call) await call.send(text)
    },
    async fail(call) {
      await call.send('first')
      throw new Error('no more')
    },
  }

  async function open() {
    const calls = []
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const methods = Object.entries(METHODS).map(([name, run]) => [
      SERVICE[name].path,
      (call) => calls.push(call) && run(call),
    ])
    const server = grpcServer(CODECS, new Map(methods))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const Client = theirs.makeGenericClientConstructor(SERVICE, 'Notes')
    const client = new Client(`127.0.0.1:${server.address().port}`, theirs.credentials.createInsecure(), {
      'grpc.default_compression_algorithm': theirs.compressionAlgorithms[encoding],
      'grpc.enable_http_proxy': 0,
    })
    onTestFinished(async () => {
      client.close()
      await new Promise((resolve) => server.close(resolve))
      logged.mockRestore()
    })
    return { client, calls, logged }
  }

  test('a unary call is answered in gzip', async () => {
    const { client, calls } = await open()
    expect(await promisify(client.shout).call(client, LONG)).toBe(LONG.toUpperCase())
    expect(await calls[0].closed).toBeUndefined()
    expect(calls[0].stats.wireBytesSent).toBeLessThan(1000)
    expect(calls[0].stats.wireBytesReceived < 1000).toBe(encoding !== 'identity')
  })

  test('calls stream one way, the other, and both', async () => {
    const { client, logged } = await open()
    expect(await readAll(client.split('a b  c'))).toEqual({ values: ['a', 'b', '', 'c'] })
    const joined = new Promise((resolve) => {
      const call = client.join((error, text) => resolve(error ?? text))
      for (const word of ['a', '', 'c']) call.write(word)
      call.end()
    })
    expect(await joined).toBe('a  c')

    const call = client.echo()
    for (const text of ['one', LONG, 'three']) {
      call.write(text)
      expect(await once(call, 'data')).toEqual([text])
    }
    expect(await once(call.end(), 'status')).toMatchObject([{ code: theirs.status.OK }])
    expect(logged).not.toHaveBeenCalled()
  })

  test('the trailers tell of a failure, even while the client is still sending', async () => {
    const { client, logged } = await open()
    await expect(promisify(client.missing).call(client, 'a')).rejects.toMatchObject({
      code: theirs.status.UNIMPLEMENTED,
    })
    const received = []
    const [error] = await once(
      client.fail().on('data', (text) => received.push(text)),
      'error',
    )
    expect([received, error.code]).toEqual([['first'], theirs.status.UNKNOWN])
    expect(logged.mock.calls).toEqual([[new Error('no more')]])
  })

  test('it cancels a call, which our method sees as a failure', async () => {
    const { client, calls, logged } = await open()
    const call = client.echo()
    call.write('one')
    await once(call, 'data')
    call.cancel()
    expect(await once(call, 'error')).toMatchObject([{ code: theirs.status.CANCELLED }])
    expect(await calls[0].closed).toMatchObject({ code: 'CLOSED' })
    await until(() => expect(logged.mock.calls).toMatchObject([[{ code: 'CLOSED' }]]))
    expect(await promisify(client.shout).call(client, 'a')).toBe('A')
  })
})

test.each([
  ['damaged compression', 'gzip', '01 00000003 010203', '13'],
  ['a compressed message with no encoding', 'identity', '01 00000001 00', '13'],
  ['a damaged message', 'identity', '00 00000002 0a05', '13'],
  ['a bad flag', 'identity', '07 00000000', '13'],
  ['a cut message', 'identity', '00 00000005 0a', '13'],
  ['an oversize message', 'identity', '00 7fffffff 0a', '8'],
  ['an unknown encoding', 'snappy', '01 00000001 00', '12'],
  ['a call that takes it a while', 'identity', '00 00000000', '0'],
])('our server answers %s with its status', async (_name, encoding, body, status) => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const slowEcho = async (call) => call.send(await sleep(1500, await call.receive()))
  const server = grpcServer(CODECS, new Map([['/echo', slowEcho]]))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const session = connect(`http://127.0.0.1:${server.address().port}`)
  onTestFinished(() => {
    session.destroy()
    server.close()
    logged.mockRestore()
  })
  const stream = session.request({ ':method': 'POST', ':path': '/echo', 'grpc-encoding': encoding }).end(hex(body))
  const [[headers], [trailers], chunks] = await Promise.all([
    once(stream, 'response'),
    once(stream, 'trailers'),
    stream.toArray(),
  ])
  expect([trailers['grpc-status'], headers['grpc-accept-encoding']]).toEqual([status, 'identity,gzip,deflate'])
  expect(chunks.length > 0).toBe(status === '0')
})

test("the guide's client is answered by the guide's server", async () => {
  const reader = await follow(['Describe the gRPC messages', 'Call a gRPC service', 'Serve gRPC'])
  const server = await reader.serve(reader.commands[0])
  expect([await reader.run(reader.commands[1]), server.stderr]).toEqual([success(reader.outputs[0]), ''])
})
