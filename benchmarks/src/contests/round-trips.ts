import { once } from 'node:events'
import type { AddressInfo, Socket } from 'node:net'
import { constants, createDeflate, createInflate } from 'node:zlib'
import { createBirpc } from 'birpc'
import split2 from 'split2'
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from 'vscode-jsonrpc/node'
import { WebSocket, WebSocketServer } from 'ws'
import type { Contest, Contestant, Receive } from '../contest.ts'
import { overTcp } from '../streams.ts'
import { messagesOf } from '../workloads.ts'
import { callAll, channelPingPong, rpcCalls, THIS_BUILD } from './channels.ts'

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

type Caller = (params: object[], inFlight: number) => Contestant

const vscodeCalls: Caller = (params, inFlight) => (receive) =>
  overTcp(async (...sockets) => {
    const [near, far] = sockets.map((socket) =>
      createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket)),
    )
    far.onRequest('report', (params) => params)
    far.listen()
    near.listen()
    await callAll(params, inFlight, (params) => near.sendRequest('report', params), receive)
    near.dispose()
    far.dispose()
  })

const birpcCalls: Caller = (params, inFlight) => (receive) =>
  overTcp(async (...sockets) => {
    const methods = { report: (params: object): object => params }
    const [near, far] = sockets.map((socket) =>
      createBirpc<typeof methods, typeof methods>(methods, {
        post: (message) => socket.write(`${JSON.stringify(message)}\n`),
        on: (listener) => socket.pipe(split2(JSON.parse)).on('data', listener),
      }),
    )
    await callAll(params, inFlight, (params) => near.report(params), receive)
    near.$close()
    far.$close()
  })

/** We use the framing that the peer does. */
function calls(inFlight: number, target: number, peer: string, spec: string, theirs: Caller): Contest {
  return {
    work: `RPC calls, ${inFlight === 1 ? 'one at a time' : `${inFlight} in flight`}, ${spec}`,
    target,
    prepare() {
      const expected = messagesOf('small')
        .slice(0, inFlight === 1 ? 3000 : 10_000)
        .map((message) => (message as { params: object }).params)
      return {
        ours: rpcCalls(THIS_BUILD, spec, expected, inFlight),
        peers: { [peer]: theirs(expected, inFlight) },
        expected,
      }
    },
  }
}

function pingPong(work: string, target: number, peer: string, theirs: (values: object[]) => Contestant): Contest {
  return {
    work,
    target,
    prepare() {
      const expected = messagesOf('small').slice(0, 2000)
      return {
        ours: channelPingPong(THIS_BUILD, 'json,lines,deflate', expected),
        peers: { [peer]: theirs(expected) },
        expected,
      }
    },
  }
}

export const ROUND_TRIPS: Contest[] = [
  pingPong('Ping-pong of small, stream mode', 2, 'node:zlib with split2', zlibPingPong),
  pingPong('Ping-pong of small, against WebSocket', 4, 'ws with permessage-deflate', wsPingPong),
  calls(1, 1, 'birpc over split2', 'json,lines', birpcCalls),
  calls(100, 2.5, 'birpc over split2', 'json,lines', birpcCalls),
  calls(1, 2, 'vscode-jsonrpc', 'json,content-length', vscodeCalls),
  calls(100, 4, 'vscode-jsonrpc', 'json,content-length', vscodeCalls),
]
