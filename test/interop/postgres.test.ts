import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, readdirSync, writeFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { connectPostgres, query } from '../../examples/postgres/client.ts'
import { selfSigned } from '../support/certificate.ts'
import { rawServer, until } from '../support/network.ts'
import { succeed, temporaryFolder } from '../support/programs.ts'
import { freePort } from './free-port.ts'

const BIN = `/usr/lib/postgresql/${Math.max(...readdirSync('/usr/lib/postgresql').map(Number))}/bin`
/** PostgreSQL refuses to run as root, so root runs it as nobody. */
const OWNER = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {}
const { key, cert } = selfSigned('localhost')
const TLS = { ca: cert, servername: 'localhost' }

const folder = temporaryFolder()
const port = await freePort()
const options = { cwd: folder, ...OWNER }

function own(path) {
  if (OWNER.uid) chownSync(path, OWNER.uid, OWNER.gid)
}

function createCluster() {
  own(folder)
  const flags = ['--username=postgres', '--auth=reject', '--encoding=UTF8', '--no-locale', '--no-sync']
  succeed([`${BIN}/initdb`, ...flags, folder], options)
  const files = {
    'server.key': key,
    'server.crt': cert,
    'pg_hba.conf': 'hostssl all guarded 127.0.0.1/32 scram-sha-256\nhostssl all all 127.0.0.1/32 trust\n',
    'postgresql.conf': `listen_addresses = '127.0.0.1'\nport = ${port}\nunix_socket_directories = ''\nssl = on\nfsync = off\n`,
  }
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(`${folder}/${name}`, text, { mode: 0o600 })
    own(`${folder}/${name}`)
  }
}

let server: { stop(): Promise<unknown> } | undefined
// Hooks run last to first, so the server stops before its folder is removed.
afterAll(() => server?.stop())

beforeAll(async () => {
  createCluster()
  // SIGINT is its fast shutdown, which also ends its child processes.
  const child = spawn(`${BIN}/postgres`, ['-D', folder], { ...options, timeout: 120_000, killSignal: 'SIGINT' })
  const exited = once(child, 'close')
  server = { stop: () => child.kill('SIGINT') && exited }
  let log = ''
  child.stderr.on('data', (text) => (log += text))
  await until(() => expect(log).toContain('ready to accept connections'))
})

async function open() {
  const database = await connectPostgres('127.0.0.1', port, 'postgres', TLS)
  onTestFinished(() => database.close())
  return database
}

test('PostgreSQL upgrades to TLS, starts up, and answers queries on a third stack', async () => {
  const database = await open()
  expect(await query(database, 'select ssl from pg_stat_ssl where pid = pg_backend_pid()')).toEqual([['t']])
  expect(await query(database, "select 6 * 7, null, '', upper('a') || 'é€😀'")).toEqual([['42', null, '', 'Aé€😀']])
  expect(await query(database, "select repeat('x', 1000000)")).toEqual([['x'.repeat(1_000_000)]])
  expect(await query(database, 'select generate_series(0, 9999)')).toEqual(
    Array.from({ length: 10_000 }, (_, i) => [String(i)]),
  )
  await database.close()
  expect(await database.closed).toBeUndefined()
})

test('a query that fails leaves the connection usable', async () => {
  const database = await open()
  await expect(query(database, 'select 1 / 0')).rejects.toThrow('division by zero')
  expect(await query(database, 'select 1')).toEqual([['1']])
})

test('a start-up that fails says why', async () => {
  await expect(connectPostgres('127.0.0.1', port, 'stranger', TLS)).rejects.toThrow('role "stranger" does not exist')
  await expect(connectPostgres('127.0.0.1', port, 'guarded', TLS)).rejects.toThrow('A password is needed')
  await expect(connectPostgres('127.0.0.1', port, 'postgres')).rejects.toThrow('self-signed certificate')
})

test('a server with no TLS is refused, and plain bytes after its "S" reach the handshake, not the next stack', async () => {
  const answering = (text) => rawServer((socket) => socket.once('data', () => socket.write(text)))
  await expect(connectPostgres('127.0.0.1', await answering('N'), 'postgres', TLS)).rejects.toThrow('no TLS')
  await expect(connectPostgres('127.0.0.1', await answering('SZ\0\0\0\x05I'), 'postgres', TLS)).rejects.toMatchObject({
    code: expect.stringMatching(/^ERR_SSL_|^EPROTO$/),
  })
})
