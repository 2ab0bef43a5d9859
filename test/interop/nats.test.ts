import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, symlinkSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { deflateSync, inflateSync } from 'node:zlib'
import { connect as connectNats } from '@nats-io/transport-node'
import { buildSync } from 'esbuild'
import { expect, onTestFinished, test, vi } from 'vitest'
import { connect } from 'wirestack/node'
import { RpcError, rpc } from 'wirestack/rpc'
import { layer } from '../../examples/hub/protocol.ts'
import { noise } from '../support/cases.ts'
import { first as firstOf, readAll, until } from '../support/network.ts'
import { ROOT, run, start, startServer, temporaryFolder } from '../support/programs.ts'
import { freePort } from './free-port.ts'

/** Compiles the example into a folder where only wirestack and some other packages are installed. */
function install(...packages) {
  const folder = temporaryFolder()
  buildSync({
    entryPoints: [`${ROOT}examples/hub/hub.ts`, `${ROOT}examples/hub/logger.ts`],
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    bundle: true,
    splitting: true,
    packages: 'external',
    tsconfigRaw: {},
  })
  mkdirSync(`${folder}/node_modules`)
  symlinkSync(ROOT, `${folder}/node_modules/wirestack`)
  for (const name of packages) symlinkSync(`${ROOT}node_modules/${name}`, `${folder}/node_modules/${name}`)
  return { hub: [process.execPath, `${folder}/hub.mjs`], logger: [process.execPath, `${folder}/logger.mjs`] }
}

const [withNats, withoutNats] = [install('@nats-io'), install()]
const LOGGERS = { node: withNats.logger, php: ['php', 'examples/hub/logger.php'] }
const HEARTBEAT_MS = 500
const READING = { celsius: expect.any(Number) }

/** A port of -1 picks a free one. */
async function startNats(port = -1) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` }
  const child = spawn('nats-server', ['--addr', '127.0.0.1', '--port', String(port)], { env, timeout: 120_000 })
  onTestFinished(() => void child.kill('SIGKILL'))
  let log = ''
  child.stderr.on('data', (text) => (log += text))
  await once(child, 'spawn')
  await until(() => expect(log).toContain('Server is ready'))
  const [, url, chosen] = /client connections on (127\.0\.0\.1:(\d+))/.exec(log)
  return { child, url, port: chosen }
}

async function peerOf({ port }, methods) {
  const peer = rpc(await connect({ port, layer }), { methods })
  onTestFinished(() => peer.close().catch(() => {}))
  return peer
}

/** A hub, with a back end connected to it. */
async function startHub(nats) {
  const hub = await startServer(withNats.hub, { NATS_URL: nats.url })
  const backEnd = await peerOf(hub)
  return Object.assign(hub, {
    forward: (id, method = 'read', params = undefined) => backEnd.call('forward', { id, method, params }),
    broadcast: (ms) => backEnd.call('broadcast', { method: 'setInterval', params: { ms } }),
    readings: (id) => backEnd.stream('readings', { id }),
    registered: () => hub.lines.flatMap(({ registered }) => registered ?? []).sort(),
    reporting: () => [...new Set(hub.lines.flatMap(({ id }) => id ?? []))].sort(),
  })
}

/** Two hubs, with a logger in each language on the first. */
async function startAll() {
  const nats = await startNats()
  const [first, second] = [await startHub(nats), await startHub(nats)]
  const env = { HUBS: `127.0.0.1:${first.port},127.0.0.1:${second.port}`, HEARTBEAT_MS: String(HEARTBEAT_MS) }
  for (const [id, command] of Object.entries(LOGGERS)) start([...command, id], env)
  await until(() => expect(first.registered()).toEqual(['node', 'php']))
  await until(() => expectBothAnswerAt(second))
  return { nats, first, second }
}

async function expectBothAnswerAt(hub) {
  expect(await Promise.all([hub.forward('node'), hub.forward('php')])).toEqual([READING, READING])
}

test('a call at one hub reaches a logger on another, and the loggers of a hub that is killed move', async () => {
  const { nats, first, second } = await startAll()
  await expect(second.forward('nobody')).rejects.toMatchObject({ code: 404 })
  await expect(second.forward('php', 'nothing')).rejects.toMatchObject({ code: -32601 })
  expect([await second.broadcast(50), await first.broadcast(50)]).toEqual([2, 2])
  await until(() => expect(first.reporting()).toEqual(['node', 'php']))
  expect(second.lines).toEqual([])

  first.child.kill('SIGKILL')
  await until(() => expect(second.reporting()).toEqual(['node', 'php']))
  await expectBothAnswerAt(second)
  expect(await second.broadcast(60_000)).toBe(2)
  await expectBothAnswerAt(await startHub(nats))

  second.child.kill('SIGTERM')
  expect([await second.exited, second.stderr]).toEqual([[0, null], ''])
})

test('loggers stay with a hub that is only quiet, and leave one that is frozen', async () => {
  const { nats, first, second } = await startAll()
  await sleep(5 * HEARTBEAT_MS)
  expect([first.registered(), second.registered()]).toEqual([['node', 'php'], []])

  first.child.kill('SIGSTOP')
  await until(() => expect(second.registered()).toEqual(['node', 'php']))
  // NATS still sends these calls to the frozen hub as well.
  await expectBothAnswerAt(await startHub(nats))

  first.child.kill('SIGCONT')
  await until(() => expectBothAnswerAt(first))
  await until(async () => expect(await second.broadcast(60_000)).toBe(2))
})

test('while NATS is down a hub serves its own loggers, and afterwards it finds the others again', async () => {
  const { nats, first, second } = await startAll()
  nats.child.kill('SIGKILL')
  await once(nats.child, 'close')
  await expectBothAnswerAt(first)
  await expect(first.broadcast(50)).rejects.toMatchObject({ code: 503, message: 'NATS is down' })
  await expect(second.forward('php')).rejects.toThrow('NATS')
  expect(first.reporting()).toEqual([])
  await startNats(nats.port)
  await vi.waitFor(() => expectBothAnswerAt(second), { timeout: 30_000 })
})

test('a broadcast fails while NATS is frozen', async () => {
  const nats = await startNats()
  const hub = await startHub(nats)
  nats.child.kill('SIGSTOP')
  await expect(hub.broadcast(50)).rejects.toMatchObject({ code: 503 })
})

test('a hub that starts before NATS waits for it', async () => {
  const port = await freePort()
  const hub = start(withNats.hub, { NATS_URL: `127.0.0.1:${port}`, PORT: '0' })
  await until(() => expect(hub.stderr).toBe('Waiting for NATS\n'))
  await startNats(port)
  await until(() => expect(hub.lines[0]).toHaveProperty('port'))
  expect(await (await peerOf(hub.lines[0])).call('broadcast', { method: 'read' })).toBe(0)
})

test('a call, an answer or a broadcast that is too large for NATS names the limit', async () => {
  const nats = await startNats()
  const [first, second] = [await startHub(nats), await startHub(nats)]
  const large = Buffer.from(noise(1_200_000)).toString('base64')
  const setInterval = vi.fn()
  await (await peerOf(first, { read: () => 1, dump: () => large, setInterval })).call('register', { id: 'one' })
  await until(() => second.forward('one'))
  const refusal = { code: 413, message: expect.stringContaining('max_payload of NATS (1048576)') }
  await expect(second.forward('one', 'read', { large })).rejects.toMatchObject(refusal)
  await expect(second.forward('one', 'dump')).rejects.toMatchObject(refusal)
  await expect(first.broadcast(large)).rejects.toMatchObject(refusal)
  expect(setInterval).not.toHaveBeenCalled()
})

test('a logger on two hubs runs each call once, and a connection that it has left gets none', async () => {
  const nats = await startNats()
  const hubs = [await startHub(nats), await startHub(nats), await startHub(nats), await startHub(nats)]
  const silent = await connect({ port: hubs[0].port, layer })
  onTestFinished(() => silent.abort(new Error('done')))
  await silent.send({ jsonrpc: '2.0', id: 1, method: 'register', params: { id: 'one' } })
  await silent.receive()
  const methods = { read: vi.fn(() => 1), setInterval: vi.fn() }
  const loggers = [await peerOf(hubs[1], methods), await peerOf(hubs[2], methods)]
  for (const logger of loggers) await logger.call('register', { id: 'one' })

  expect([await hubs[3].broadcast(50), await hubs[1].broadcast(50)]).toEqual([1, 1])
  for (let i = 0; i < 10; i++) expect(await hubs[3].forward('one')).toBe(1)
  for (const logger of loggers) await logger.call('ping')
  expect([methods.read.mock.calls.length, methods.setInterval.mock.calls.length]).toEqual([10, 2])
})

test('any id is only a name, an error crosses whole, and a logger that leaves is forgotten', async () => {
  const nats = await startNats()
  const [first, second] = [await startHub(nats), await startHub(nats)]
  const ids = ['*', '>', 'a b\r\n', 'é'.repeat(5000)]
  const logger = await peerOf(first, { read: () => Promise.reject(new RpcError(7, 'No sensor', { slot: 2 })) })
  for (const id of ids) await logger.call('register', { id })
  for (const id of ids) {
    await until(() => expect(second.forward(id)).rejects.toMatchObject({ code: 7, data: { slot: 2 } }))
  }
  await expect(second.forward('other')).rejects.toMatchObject({ code: 404 })
  await logger.close()
  await until(() => expect(second.forward('*')).rejects.toMatchObject({ code: 404 }))
})

test('a payload is one deflated JSON value, and a hub outlives one that is not', async () => {
  const nats = await startNats()
  const hub = await startHub(nats)
  const client = await connectNats({ servers: nats.url })
  onTestFinished(() => client.close())
  const ask = async (bytes) => JSON.parse(inflateSync((await client.request('hubs.roll-call', bytes)).data))
  await until(async () => expect(await ask(Buffer.from('noise'))).toMatchObject({ error: { code: -32603 } }))
  expect(await ask(deflateSync('null'))).toMatchObject({ result: { ages: [] } })
  await until(() => expect(hub.stderr).toContain('BAD_COMPRESSION'))
})

test('a hub runs alone where the NATS client is not installed', async () => {
  const backEnd = await peerOf(await startServer(withoutNats.hub))
  await expect(backEnd.call('forward', { id: 'nobody', method: 'read' })).rejects.toMatchObject({ code: 404 })
  const { stderr } = run(withoutNats.hub, { env: { NATS_URL: (await startNats()).url, PORT: '0' }, timeout: 30_000 })
  expect(stderr).toContain("Cannot find package '@nats-io/transport-node'")
})

test('a stream crosses from one hub to another, stops when its reader leaves, and fails when a hub dies', async () => {
  const { first, second } = await startAll()
  for (const id of ['node', 'php']) {
    const [near, far] = await Promise.all([first.readings(id), second.readings(id)].map(readAll))
    expect([far, near.values.length]).toEqual([near, 1440])
  }

  let running = 0
  async function* readings() {
    running++
    try {
      for (let time = 0; ; time++) yield { time }
    } finally {
      running--
    }
  }
  await (await peerOf(first, { readings })).call('register', { id: 'endless' })
  for (const hub of [first, second]) {
    await until(async () => expect(await firstOf(hub.readings('endless'))).toEqual({ time: 0 }))
    await until(() => expect(running).toBe(0))
  }

  const stream = second.readings('endless')
  await stream.next()
  first.child.kill('SIGKILL')
  const { values, error } = await readAll(stream)
  expect([values.every(({ time }, i) => time === i + 1), error instanceof RpcError]).toEqual([true, true])
})
