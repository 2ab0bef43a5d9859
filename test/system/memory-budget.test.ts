// A server with default options and a 512 MiB heap outlives each attack, and still answers a good client.

import { fork } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { channel, deflate, encodeAll, json, lengthPrefix, stack, text } from 'wirestack'
import { connect } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { first, STREAMED as layer, rawClient, readAll, until } from '../support/network.ts'
import { ROOT } from '../support/programs.ts'

const MIB = 1 << 20
const RAW = stack(text(), lengthPrefix(), deflate())
const times = (length, make) => Array.from({ length }, (_, i) => make(i))
const request = (method, params) => `{"jsonrpc":"2.0","id":1,"method":"${method}","params":${params}}`
const list = (item, bytes) => `[${`${item},`.repeat(Math.floor(bytes / (item.length + 1)) - 1)}${item}]`

async function startServer(...execArgv) {
  const child = fork(`${ROOT}test/system/memory-budget-server.mjs`, { execArgv: ['--expose-gc', ...execArgv] })
  onTestFinished(() => void child.kill('SIGKILL'))
  const [{ port }] = await once(child, 'message')
  const good = rpc(await connect({ port, layer }))
  onTestFinished(() => good.close().catch(() => {}))
  return { port, report: () => good.call('report') }
}

const send = async (port, message) => {
  const client = channel(await rawClient(port), RAW)
  client.send(message)
  return client
}

const ATTACKS = {
  async 'one handler that makes 50 calls at once'({ port, report }) {
    const peer = rpc(await connect({ port, layer }), { methods: { never: () => new Promise(() => {}) } })
    peer.notify('fan')
    for (const _ of Array(200)) peer.notify('hold', ['x'])
    await until(async () => expect((await report()).holding).toBe(64))
    await peer.close()
  },

  async 'a batch of 10,000 calls that each return 100 KB'({ port }) {
    const peer = rpc(await connect({ port, layer }))
    const outcomes = await peer.batch(times(10_000, () => ({ method: 'big' })))
    expect(new Set(outcomes.map(({ reason }) => reason.code))).toEqual(new Set([-32603]))
    await peer.close()
  },

  async '16 MiB of objects with an integer key'({ port, report }) {
    const client = await send(port, request('count', list('{"34":0}', 16 * MIB - 100)))
    expect((await client.closed).code).toBe('CLOSED')
    expect((await report()).errors).toEqual(['TOO_LARGE'])
  },

  async '34 slow requests that each hold a 16 MB string'({ port, report }) {
    const client = channel(await rawClient(port), RAW)
    for (const i of Array(34).keys()) await client.send(request('hold', `["${String(i).padEnd(16e6)}"]`))
    await sleep(2000)
    expect((await report()).holding).toSatisfy((count) => count > 0 && count < 12)
  },

  async 'the same from 34 clients, which then go'({ port }) {
    for (const i of Array(34).keys()) {
      const client = await send(port, request('hold', `["${String(i).padEnd(16e6)}"]`))
      await Promise.race([client.closed, sleep(150)])
      await client.abort()
    }
  },

  async 'nine idle clients that each sent a million objects to an unknown method'({ port, report }) {
    for (const _ of Array(9))
      expect(await first(await send(port, request('unknown', list('{}', 3e6))))).toContain('-32601')
    expect((await report()).heapUsed).toBeLessThan(30 * MIB)
  },

  async '50 clients that each send all but one byte of a 16 MiB frame'({ port, report }) {
    const encoder = deflate().encoder()
    encoder.write(encodeAll(stack(json(), lengthPrefix()), ['x'.repeat(16 * MIB - 2)]).subarray(0, -1))
    encoder.flush()
    const wire = Buffer.concat([...encoder])
    encoder.close()
    for (const _ of Array(50)) (await rawClient(port)).write(wire)
    await expect
      .poll(async () => (await report()).errors.length, { timeout: 40_000, interval: 500 })
      .toBeGreaterThanOrEqual(38)
  },
}

test.each(Object.keys(ATTACKS))(
  'it outlives %s',
  async (name) => {
    const server = await startServer('--max-old-space-size=512')
    await ATTACKS[name](server)
    const newcomer = rpc(await connect({ port: server.port, layer }))
    expect(await newcomer.call('count', [1, 2])).toBe(2)
    await newcomer.close()
    const { peakResident } = await server.report()
    console.log(`${name}: ${Math.round(peakResident / MIB)} MiB resident at most`)
    expect(peakResident).toBeLessThan(900 * MIB)
  },
  120_000,
)

describe('with a 256 MiB heap, it outlives', () => {
  async function dial(port, methods) {
    const peer = rpc(await connect({ port, layer }), { methods })
    onTestFinished(() => peer.close().catch(() => {}))
    return peer
  }
  const refusalOf = (call) =>
    call.then(
      () => 'opened',
      ({ code }) => code,
    )

  const FLOODS = {
    async '300 slow streams with 1 MB of params each'(port) {
      const peer = await dial(port)
      const outcomes = []
      for (const i of Array(300).keys()) outcomes.push(await refusalOf(peer.call('trickle', [String(i).padEnd(1e6)])))
      expect(new Set(outcomes)).toEqual(new Set(['opened', -32000]))
    },

    async '12,000 idle feeds'(port) {
      const outcomes = []
      for (const _ of Array(12)) {
        const peer = await dial(port)
        outcomes.push(...(await Promise.all(times(1000, () => refusalOf(peer.call('feed'))))))
      }
      expect(new Set(outcomes)).toEqual(new Set(['opened', -32000]))
    },

    async 'a handler that opens 400 uploads and reads them in turn'(port) {
      const chunk = 'x'.repeat(1e6)
      const peer = await dial(port, { chunks: () => times(3, () => chunk).values() })
      await expect(peer.call('upload', [400])).rejects.toMatchObject({ code: 'CLOSED' })
    },
  }

  test.each(Object.keys(FLOODS))('%s', async (name) => {
    const { port } = await startServer('--max-old-space-size=256')
    await FLOODS[name](port)
    const newcomer = await dial(port)
    expect(await newcomer.call('count', ['x'.repeat(4e6)])).toBe(1)
    expect((await readAll(newcomer.stream('rows', [100]))).values).toHaveLength(100)
  })
})

test.each(['{"date":"2001/01/01 00:47","delay":66,"distance":1750,"origin":"DTW"}', '"some text"', '21.5'])(
  'with the default heap, 16 MiB of %s is accepted',
  async (item) => {
    const { port } = await startServer()
    const client = await send(port, request('count', list(item, 16 * MIB - 100)))
    expect(JSON.parse(await first(client)).result).toBe(Math.floor((16 * MIB - 100) / (item.length + 1)))
  },
)
