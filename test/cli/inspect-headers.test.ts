// The captures are written out from each protocol's specification, and not by our own encoder.

import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { specOf } from '../../packages/cli/src/inspect/probe.ts'
import { search } from '../../packages/cli/src/inspect/search.ts'
import { hex, join, noise } from '../support/cases.ts'
import { CLI, run } from '../support/programs.ts'

const specsFor = (head) => search({ head, isAll: true }).map(specOf)
const times = (count, make) => join(...Array.from({ length: count }, (_, i) => make(i)))
const u16 = (value) => [value >> 8, value & 255]
const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, value >> 7])

const mqtt = (type, ...parts) => join([type], varint(join(...parts).length), ...parts)
const CONNECT = mqtt(0x10, u16(4), 'MQTT', [4, 2], u16(60), u16(6), 'sensor')
const CONNACK = hex('20 02 0000')
const publish = (payload) => mqtt(0x30, u16(9), 'room/temp', payload)
const reading = (i) => publish(JSON.stringify({ celsius: 20 + i / 4, note: 'x'.repeat((i * 37) % 150) }))
const modbus = (id, body) => join(u16(id), u16(0), u16(body.length), body)
const grpcWeb = (flag, body) => join([flag, 0, 0], u16(body.length), body)

const MQTT = 'bytes,length-prefix:varint:offset=1'
const MODBUS = 'bytes,length-prefix:u16be:offset=4'
const GRPC_WEB = 'bytes,length-prefix:offset=1'

test.each([
  ['gRPC-Web', join(hex('00 00000002'), 'hi', hex('80 00000010'), 'grpc-status: 7\r\n'), GRPC_WEB],
  ['gRPC-Web with only trailers', grpcWeb(0x80, 'grpc-status: 7\r\n'), GRPC_WEB],
  [
    'a gRPC-Web stream',
    join(
      times(30, (i) => grpcWeb(0, noise(9 + i * 20, i + 1))),
      grpcWeb(0x80, 'grpc-status:0\r\n'),
    ),
    GRPC_WEB,
  ],
  [
    'gRPC-Web with JSON',
    join(
      times(9, (i) => grpcWeb(0, `{"a":${i}}`)),
      grpcWeb(0x80, 'grpc-status:0\r\n'),
    ),
    GRPC_WEB,
  ],
  ['an MQTT client', join(CONNECT, times(30, reading), hex('c000 e000')), MQTT],
  ['a short MQTT session', join(CONNECT, publish('21.5'), hex('e000')), MQTT],
  [
    'an MQTT client that is mostly idle',
    join(
      CONNECT,
      times(20, () => hex('c000')),
    ),
    MQTT,
  ],
  [
    'an MQTT server',
    join(
      CONNACK,
      hex('90 03 0001 00'),
      times(30, (i) => publish(`{"t":${i}}`)),
    ),
    MQTT,
  ],
  ['MQTT from the middle of a session', times(30, reading), MQTT],
  ['MQTT that is cut short', join(CONNECT, times(30, reading)).subarray(0, -7), MQTT],
  ['MQTT in gzip', gzipSync(join(CONNECT, times(30, reading))), `${MQTT},deflate:gzip`],
  ['Modbus requests', times(20, (i) => modbus(i + 1, hex('01 03 0000 000a'))), MODBUS],
  ['Modbus requests that all have number 0', times(20, () => modbus(0, hex('01 03 0000 000a'))), MODBUS],
  ['Modbus answers', times(5, (i) => modbus(i, join([1, 3, 2 * i + 2], noise(2 * i + 2, i + 1)))), MODBUS],
  [
    'a type and a u16le',
    times(30, (i) => join([1 + (i % 3)], u16(i * 19).reverse(), noise(i * 19, i + 1))),
    'bytes,length-prefix:u16le:offset=1',
  ],
  [
    'a tag and a u32le',
    times(9, (i) => join('DATA', [9 + i, 0, 0, 0], noise(9 + i, i + 1))),
    'bytes,length-prefix:u32le:offset=4',
  ],
])('finds the length in %s', (_name, capture, spec) => expect(specsFor(capture)[0]).toBe(spec))

test.each([
  ['two MQTT packets from the middle of a session', times(2, reading)],
  ['JSON behind headers that hold no length', times(30, (i) => join([0x30, 1, 0, i % 7], `{"t":${i}}`))],
  [
    'MQTT packets of one size, from the middle',
    times(31, (i) => mqtt(0x30, u16(18), `sensors/room/tempe{"v":${(i * 7) % 10}}`)),
  ],
  ['records of one size', times(200, (i) => join([7, 6], noise(10, i + 1)))],
  ['counters', new Uint8Array(Uint32Array.from({ length: 999 }, (_, i) => i * 7).buffer)],
])('gives no answer for %s', (_name, capture) => expect(specsFor(capture)).toEqual([]))

const U16 = 'bytes,length-prefix:u16be'
const frames = (count, sizeOf) => times(count, (i) => join(u16(sizeOf(i)), noise(sizeOf(i), i + 1)))

test.each([
  ['megabytes of noise', () => noise(5e6), null],
  ['one long line of text', () => Buffer.from(noise(3000)).toString('base64'), null],
  ['large frames of any size', () => frames(200, (i) => 1 + ((i * 7919) % 65_000)), U16],
  ['large frames of one size, cut short', () => frames(90, () => 60_000).subarray(0, -7), U16],
  ['small frames, cut short', () => frames(6000, (i) => 1 + (i % 300)).subarray(0, -7), U16],
])('a narrow length needs more than chance: %s', (_name, capture, spec) =>
  expect(JSON.parse(run([...CLI, 'inspect', '--json'], { input: capture() }).stdout).spec).toBe(spec),
)

test('the zeros of a wide length are not empty messages under a narrow one', () => {
  expect(specsFor(times(5, (i) => join(u16(6), `text ${i}`)))).toEqual(['text,length-prefix:u16be'])
})
