import { once } from 'node:events'
import type { AddressInfo, Socket } from 'node:net'
import { constants, createDeflate, createInflate } from 'node:zlib'
import split2 from 'split2'
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from 'vscode-jsonrpc/node'
import { channel, contentLength, json, stack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { WebSocket, WebSocketServer } from 'ws'
import type { Contest, Contestant, Receive } from '../contest.ts'
import { overTcp } from '../streams.ts'
import { messagesOf } from '../workloads.ts'
import { STREAM_MODE } from './bursts.ts'

type Send = (value: object) => void

/** Sends each value when the one before it has come back. `listen` registers for what comes back. */
function rally(values: object[], send: Send, listen: (onValue: Send) => void, receive: Receive): Promise<void> {
  return new Promise((resolve) => {
    let next = 1
    listen((value) => {
      receive(value)
      if (next < values.length) send(values[next++])
      else resolve()
    })
    send(values[0])
  })
}

function channelPingPong(values: object[]): Contestant {
  return (receive) =>
    overTcp((client, server) => {
      async function echo(): Promise<void> {
        const end = channel(server, STREAM_MODE)
        for await (const value of end) await end.send(value)
        await end.close()
      }
      async function serve(): Promise<void> {
        const end = channel(client, STREAM_MODE)
        let next = 1
        await end.send(values[0])
        for await (const value of end) {
          receive(value)
          await (next < values.length ? end.send(values[next++]) : end.end())
        }
      }
      return Promise.all([echo(), serve()])
    })
}

function zlibEnd(socket: Socket): { send: Send; listen(onValue: Send): void } {
  const deflater = createDeflate({ flush: constants.Z_SYNC_FLUSH })
  deflater.pipe(socket)
  const parsed = socket.pipe(createInflate()).pipe(split2(JSON.parse))
  return {
    send: (value) => deflater.write(`${JSON.stringify(value)}\n`),
    listen: (onValue) => parsed.on('data', onValue),
  }
}

function zlibPingPong(values: object[]): Contestant {
  return (receive) =>
    overTcp((client, server) => {
      const [near, far] = [zlibEnd(client), zlibEnd(server)]
      far.listen(far.send)
      return rally(values, near.send, near.listen, receive)
    })
}

function wsPingPong(values: object[]): Contestant {
  return async (receive) => {
    const perMessageDeflate = { threshold: 0 }
    const server = new WebSocketServer({ port: 0, host: '127.0.0.1', perMessageDeflate })
    server.on('connection', (far) => far.on('message', (data) => far.send(JSON.stringify(JSON.parse(String(data))))))
    await once(server, 'listening')
    const near = new WebSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`, { perMessageDeflate })
    await once(near, 'open')
    await rally(
      values,
      (value) => near.send(JSON.stringify(value)),
      (onValue) => near.on('message', (data) => onValue(JSON.parse(String(data)))),
      receive,
    )
    near.terminate()
    server.close()
  }
}

/** Keeps `inFlight` calls open until every one of `params` has been echoed. */
async function callAll(
  params: object[],
  inFlight: number,
  call: (params: object) => Promise<unknown>,
  receive: Receive,
): Promise<void> {
  let next = 0
  async function lane(): Promise<void> {
    while (next < params.length) receive(await call(params[next++]))
  }
  await Promise.all(Array.from({ length: inFlight }, lane))
}

function calls(inFlight: number, count: number): ReturnType<Contest['prepare']> {
  const expected = messagesOf('small')
    .slice(0, count)
    .map((message) => (message as { params: object }).params)
  const layer = stack(json(), contentLength())
  const ours: Contestant = (receive) =>
    overTcp(async (client, server) => {
      const far = rpc(channel(server, layer), { methods: { report: (params) => params } })
      const near = rpc(channel(client, layer))
      await callAll(expected, inFlight, (params) => near.call('report', params), receive)
      await Promise.all([near.close(), far.close()])
    })
  const theirs: Contestant = (receive) =>
    overTcp(async (...sockets) => {
      const [near, far] = sockets.map((socket) =>
        createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket)),
      )
      far.onRequest('report', (params) => params)
      far.listen()
      near.listen()
      await callAll(expected, inFlight, (params) => near.sendRequest('report', params), receive)
      near.dispose()
      far.dispose()
    })
  return { ours, peers: { 'vscode-jsonrpc': theirs }, expected }
}

function pingPong(work: string, target: number, peer: string, theirs: (values: object[]) => Contestant): Contest {
  return {
    work,
    target,
    prepare() {
      const expected = messagesOf('small').slice(0, 2000)
      return { ours: channelPingPong(expected), peers: { [peer]: theirs(expected) }, expected }
    },
  }
}

export const ROUND_TRIPS: Contest[] = [
  pingPong('Ping-pong of small, stream mode', 2, 'node:zlib with split2', zlibPingPong),
  pingPong('Ping-pong of small, against WebSocket', 4, 'ws with permessage-deflate', wsPingPong),
  { work: 'RPC calls, one at a time', target: 2, prepare: () => calls(1, 3000) },
  { work: 'RPC calls, 100 in flight', target: 4, prepare: () => calls(100, 10_000) },
]
