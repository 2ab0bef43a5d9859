import type { Socket } from 'node:net'
import { Duplex } from 'node:stream'
import { expectTypeOf, test } from 'vitest'
import { type Channel, channel, json, lines, stack, text } from 'wirestack'
import { connect, listen, reconnect } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'

declare const socket: Socket
const numbers = stack(json<number>(), lines())
const layer = { send: stack(text(), lines()), receive: numbers }

test('one stack types both directions, and a pair types each', async () => {
  expectTypeOf(channel(socket, numbers)).toExtend<Channel<number>>()
  expectTypeOf(channel<number>(socket, numbers).send).parameter(0).toEqualTypeOf<number>()
  const pair = channel(socket, layer)
  expectTypeOf(await pair.receive()).toEqualTypeOf<number>()
  expectTypeOf(pair.send).parameter(0).toEqualTypeOf<string>()
  expectTypeOf(await connect({ port: 1, layer })).toExtend<Channel<number, string>>()
  listen({ port: 1, layer }, (served) => expectTypeOf(served.send).parameter(0).toEqualTypeOf<string>())
  expectTypeOf(reconnect({ port: 1, layer }, () => {}).channel).toEqualTypeOf<Channel<number, string> | undefined>()
})

test('detach() gives back the type that was given', async () => {
  expectTypeOf(await channel(socket, numbers).detach()).toEqualTypeOf<Socket>()
  expectTypeOf(await (await connect({ port: 1, layer })).detach()).toEqualTypeOf<Socket>()
})

test('closed gives something with a code, which can still be compared with any reason', async () => {
  const ending = await channel(socket, numbers).closed
  expectTypeOf([ending?.code === 'TIMEOUT', ending?.closeCode === 1011, ending === 'stop']).toEqualTypeOf<boolean[]>()
})

test("Node's toWeb is a transport", () => {
  expectTypeOf(channel(Duplex.toWeb(socket), numbers)).toExtend<AsyncIterable<number>>()
})

test('await using takes all that closes', async () => {
  await using server = await listen({ port: 0, layer }, () => {})
  await using client = await connect({ port: server.port, layer: stack(json(), lines()) })
  await using peer = rpc(client)
  await using redialling = reconnect({ port: server.port, layer }, () => {})
  expectTypeOf([server, client, peer, redialling]).toExtend<AsyncDisposable[]>()
})
