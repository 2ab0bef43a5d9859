// One sender and 500 subscribers. These rows count the sender's processor time, so the subscribers have their own process.

import { deepStrictEqual, equal } from 'node:assert/strict'
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { broadcast, type Channel, parseStack } from 'wirestack'
import { connect, listen } from 'wirestack/node'
import { WebSocket, WebSocketServer } from 'ws'
import { compare, MIN_ROUNDS, type Standing, WARM_UP_ROUNDS } from '../contest.ts'
import { forkJob } from '../figure.ts'
import { messagesOf } from '../workloads.ts'

const SUBSCRIBERS: number = 500
const MESSAGES: number = 60

interface Sender {
  /** Tells the subscribers how to read: a stack, or `ws`. */
  readonly spec: string
  readonly port: number
  send(value: object): void
}

async function onChannels(spec: string, send: (channels: Channel[], value: object) => void): Promise<Sender> {
  const channels: Channel[] = []
  const { port } = await listen({ port: 0, layer: parseStack(spec), onError() {} }, (channel) => channels.push(channel))
  return { spec, port, send: (value) => send(channels, value) }
}

function byBroadcast(spec: string): Promise<Sender> {
  return onChannels(spec, (channels, value) => equal(broadcast(channels, value).length, 0))
}

function bySend(spec: string): Promise<Sender> {
  return onChannels(spec, (channels, value) => {
    for (const channel of channels) channel.send(value)
  })
}

async function byWs(): Promise<Sender> {
  const server = new WebSocketServer({ port: 0, host: '127.0.0.1' })
  await once(server, 'listening')
  function send(value: object): void {
    const ready = Buffer.from(JSON.stringify(value))
    for (const client of server.clients) client.send(ready)
  }
  return { spec: 'ws', port: (server.address() as AddressInfo).port, send }
}

/** Checks the first round of each subscriber, and tells the parent whenever all have had another burst. */
export async function subscribers(spec: string, port: string, burst: string): Promise<void> {
  const expected = messagesOf('medium').slice(0, MESSAGES)
  let total = 0
  async function subscribe(): Promise<void> {
    let count = 0
    const take = (value: unknown): void => {
      if (count < MESSAGES) deepStrictEqual(value, expected[count++])
      if (++total % (SUBSCRIBERS * Number(burst)) === 0) process.send?.('heard')
    }
    if (spec === 'ws') {
      await once(
        new WebSocket(`ws://127.0.0.1:${port}`).on('message', (data) => take(JSON.parse(`${data}`))),
        'open',
      )
      return
    }
    const channel = await connect({ port: Number(port), layer: parseStack(spec) })
    void (async () => {
      for await (const value of channel) take(value)
    })()
  }
  process.once('disconnect', () => process.exit())
  for (let i = 0; i < SUBSCRIBERS; i++) await subscribe()
  process.send?.('ready')
}

/** Connects the subscribers, and gives a function that sends one round and gives the processor time that it took. */
async function prepare({ spec, port, send }: Sender, burst: number): Promise<() => Promise<number>> {
  const values = messagesOf('medium').slice(0, MESSAGES)
  const child = forkJob('subscribers', spec, String(port), String(burst))
  await once(child, 'message')
  return async () => {
    const before = process.cpuUsage()
    for (let at = 0; at < MESSAGES; at += burst) {
      for (const value of values.slice(at, at + burst)) send(value)
      await once(child, 'message')
    }
    const { user, system } = process.cpuUsage(before)
    return (user + system) / 1000
  }
}

function row(
  work: string,
  target: number,
  burst: number,
  spec: string,
  peer: string,
  theirs: (spec: string) => Promise<Sender>,
): Record<string, () => Promise<Standing>> {
  async function measure(): Promise<Standing> {
    const rounds = [await prepare(await byBroadcast(spec), burst), await prepare(await theirs(spec), burst)]
    const times: number[][] = [[], []]
    for (let round = -WARM_UP_ROUNDS; round < MIN_ROUNDS; round++) {
      for (const i of round % 2 ? [0, 1] : [1, 0]) {
        const time = await rounds[i]()
        if (round >= 0) times[i].push(time)
      }
    }
    const result = compare(SUBSCRIBERS * MESSAGES, times[0], times[1])
    return { work, target, peer, unit: 'msg/s', ...result, processorRatio: result.ratio }
  }
  return { [work]: measure }
}

const PLAIN: string = 'json,length-prefix'

export const BROADCASTS: Record<string, () => Promise<Standing>> = {
  ...row('Broadcast medium, bursts of 20', 2.5, 20, PLAIN, 'ws with one Buffer', byWs),
  ...row('Broadcast medium, one at a time', 0.95, 1, PLAIN, 'ws with one Buffer', byWs),
  ...row(
    'Broadcast medium, bursts, per-message mode',
    5,
    20,
    'json,deflate,length-prefix',
    'our send in a loop',
    bySend,
  ),
}
