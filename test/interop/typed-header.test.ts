import { writeFileSync } from 'node:fs'
import { connectAsync } from 'mqtt'
import { expect, onTestFinished, test } from 'vitest'
import { encodeAll } from 'wirestack'
import { connect } from 'wirestack/node'
import { decodes, hex, join, noise } from '../support/cases.ts'
import { temporaryFolder } from '../support/programs.ts'
import { startDaemon } from './daemon.ts'
import { freePort } from './free-port.ts'
import { recipe } from './recipes.ts'

const { mqtt, docker, grpcWeb } = await recipe('Split a typed header')
const folder = temporaryFolder()

/** The first bytes of the packets of MQTT 3.1.1. */
const [CONNECT, CONNACK, PUBLISH, SUBSCRIBE, SUBACK, PINGREQ, PINGRESP] = [0x10, 0x20, 0x30, 0x82, 0x90, 0xc0, 0xd0]
const string = (text) => join([0, text.length], text)

test('through mosquitto, MQTT.js answers packets with lengths of one to four bytes', async () => {
  const port = await freePort()
  writeFileSync(`${folder}/mosquitto.conf`, `listener ${port} 127.0.0.1\nallow_anonymous true\n`)
  await startDaemon(['mosquitto', '-c', `${folder}/mosquitto.conf`], port)
  const theirs = await connectAsync(`mqtt://127.0.0.1:${port}`, { reconnectPeriod: 0 })
  onTestFinished(() => theirs.endAsync(true))
  await theirs.on('message', (_topic, payload) => theirs.publish('back', payload)).subscribeAsync('out')

  const ours = await connect({ port, layer: mqtt })
  async function exchange(type, ...body) {
    await ours.send({ type, body: join(...body) })
    return ours.receive()
  }
  expect(await exchange(CONNECT, string('MQTT'), hex('04 02 003c'), string('ours'))).toEqual({
    type: CONNACK,
    body: hex('0000'),
  })
  expect(await exchange(SUBSCRIBE, hex('0001'), string('back'), [0])).toEqual({ type: SUBACK, body: hex('0001 00') })
  expect(await exchange(PINGREQ)).toEqual({ type: PINGRESP, body: join() })
  for (const payload of [0, 121, 122, 123, 20_000, 2 ** 21].map((size) => noise(size))) {
    const { type, body } = await exchange(PUBLISH, string('out'), payload)
    expect([type, Buffer.compare(body, join(string('back'), payload))]).toEqual([PUBLISH, 0])
  }
  await ours.close()
})

test.each([
  [
    "Docker's streams",
    docker,
    join(hex('01000000 00000003'), 'ok\n', hex('02000000 00000002'), 'no'),
    [
      [1, 'ok\n'],
      [2, 'no'],
    ],
  ],
  [
    "gRPC-Web's trailers",
    grpcWeb,
    join(hex('00 00000002'), 'hi', hex('80 00000010'), 'grpc-status: 7\r\n'),
    [
      [0, 'hi'],
      [0x80, 'grpc-status: 7\r\n'],
    ],
  ],
])('%s', (_name, layer, wire, parts) => {
  const frames = parts.map(([type, body]) => ({ type, body: join(body) }))
  decodes(layer, wire, frames)
  expect(encodeAll(layer, frames)).toEqual(wire)
})
