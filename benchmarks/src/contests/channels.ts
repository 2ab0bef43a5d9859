// What a build of wirestack does in the rows about connections. A build is a parameter, so that two can be compared.

import { channel, parseStack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import type { Contestant, Receive } from '../contest.ts'
import { overTcp } from '../streams.ts'

export interface Build {
  channel: typeof channel
  parseStack: typeof parseStack
  rpc: typeof rpc
}

export const THIS_BUILD: Build = { channel, parseStack, rpc }

/** One end sends as fast as it may, and the other reads. */
export function channelBurst({ channel, parseStack }: Build, spec: string, values: object[]): Contestant {
  const layer = parseStack(spec)
  return (receive) =>
    overTcp((client, server) => {
      async function send(): Promise<void> {
        const sender = channel(client, layer)
        for (const value of values) await sender.send(value)
        await sender.close()
      }
      async function read(): Promise<void> {
        const receiver = channel(server, layer)
        for await (const value of receiver) receive(value)
        await receiver.close()
      }
      return Promise.all([send(), read()])
    })
}

/** Each value is sent when the one before it has come back. */
export function channelPingPong({ channel, parseStack }: Build, spec: string, values: object[]): Contestant {
  const layer = parseStack(spec)
  return (receive) =>
    overTcp((client, server) => {
      async function echo(): Promise<void> {
        const end = channel(server, layer)
        for await (const value of end) await end.send(value)
        await end.close()
      }
      async function serve(): Promise<void> {
        const end = channel(client, layer)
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

/** Keeps `inFlight` calls open until every one of `params` has been echoed. */
export async function callAll(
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

export function rpcCalls(
  { channel, parseStack, rpc }: Build,
  spec: string,
  params: object[],
  inFlight: number,
): Contestant {
  const layer = parseStack(spec)
  return (receive) =>
    overTcp(async (client, server) => {
      const far = rpc(channel(server, layer), { methods: { report: (params) => params } })
      const near = rpc(channel(client, layer))
      await callAll(params, inFlight, (params) => near.call('report', params), receive)
      await Promise.all([near.close(), far.close()])
    })
}
