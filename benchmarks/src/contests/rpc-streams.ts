import { once } from 'node:events'
import { promisify } from 'node:util'
import type { ServerWritableStream } from '@grpc/grpc-js'
import { channel, parseStack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import type { Contest, Contestant } from '../contest.ts'
import { overTcp, readAll } from '../streams.ts'
import { messagesOf } from '../workloads.ts'
import { channelBurst, THIS_BUILD } from './channels.ts'

const SPEC: string = 'json,length-prefix'

function streamed(values: object[]): Contestant {
  const layer = parseStack(SPEC)
  async function* rows(): AsyncIterable<object> {
    for (const value of values) yield value
  }
  return (receive) =>
    overTcp(async (client, server) => {
      const far = rpc(channel(server, layer), { methods: { rows } })
      const near = rpc(channel(client, layer))
      for await (const row of near.stream('rows')) receive(row)
      await Promise.all([near.close(), far.close()])
    })
}

function grpcStream(values: object[]): Contestant {
  const write = (value: object): Buffer => Buffer.from(JSON.stringify(value))
  const read = (bytes: Buffer): object => JSON.parse(bytes.toString())
  async function rows(call: ServerWritableStream<object, object>): Promise<void> {
    for (const value of values) if (!call.write(value)) await once(call, 'drain')
    call.end()
  }
  return async (receive) => {
    // Loaded only here, so that it does not count in the rows about memory.
    const { Client, credentials, Server, ServerCredentials } = await import('@grpc/grpc-js')
    const server = new Server()
    server.register('/bench/rows', rows, write, read, 'serverStream')
    const port = await promisify(server.bindAsync).call(server, '127.0.0.1:0', ServerCredentials.createInsecure())
    const client = new Client(`127.0.0.1:${port}`, credentials.createInsecure(), { 'grpc.enable_http_proxy': 0 })
    await readAll(client.makeServerStreamRequest('/bench/rows', write, read, {}), receive)
    client.close()
    server.forceShutdown()
  }
}

function against(name: string, target: number, peer: string, theirs: (values: object[]) => Contestant): Contest {
  return {
    work: `RPC stream of 100,000 small, against ${name}`,
    target,
    prepare() {
      const expected = Array<object[]>(5).fill(messagesOf('small')).flat()
      return { ours: streamed(expected), peers: { [peer]: theirs(expected) }, expected }
    },
  }
}

export const RPC_STREAMS: Contest[] = [
  against('gRPC', 3, '@grpc/grpc-js with JSON', grpcStream),
  against('a channel', 0.6, 'our send', (values) => channelBurst(THIS_BUILD, SPEC, values)),
]
