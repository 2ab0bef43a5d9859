import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { deflateSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { encodeAll, parseStack } from 'wirestack'
import { parseAddress } from '../../packages/cli/src/tap/address.ts'
import { Direction } from '../../packages/cli/src/tap/direction.ts'
import { terminalFormat } from '../../packages/cli/src/tap/terminal-format.ts'
import { hex, join, noise } from '../support/cases.ts'
import { rawClient, rawServer, until } from '../support/network.ts'
import { CLI, run, succeed, temporaryFolder } from '../support/programs.ts'
import { startTap } from './tapping.ts'

const folder = temporaryFolder()
const HALF_OPEN = { allowHalfOpen: true }
const wire = (spec, ...values) => encodeAll(parseStack(spec), values)
const echoServer = () => rawServer((socket) => socket.pipe(socket), HALF_OPEN)
const digest = (bytes) => createHash('sha256').update(bytes).digest('hex')

/** Sends bytes, half-closes, and gives all that comes back. */
async function exchange(port, bytes) {
  const client = await rawClient(port, HALF_OPEN)
  client.end(bytes)
  return Buffer.concat(await client.toArray())
}

/** A tap, and the two far ends of one connection through it. */
async function throughTap(...args) {
  const accepted = []
  const tap = await startTap(await rawServer((socket) => accepted.push(socket), HALF_OPEN), ...args)
  const client = await rawClient(tap.port, HALF_OPEN)
  await until(() => expect(accepted).toHaveLength(1))
  return { tap, client, server: accepted[0] }
}

describe('forwarding', () => {
  test('passes bytes that do not decode, on many connections at once', async () => {
    const tap = await startTap(await echoServer(), 'json,length-prefix')
    const inputs = Array.from({ length: 40 }, (_, i) => noise(5000 * i + 1, i + 1))
    const outputs = await Promise.all(inputs.map((bytes) => exchange(tap.port, bytes)))
    expect(outputs.map(digest)).toEqual(inputs.map(digest))
    await tap.stop()
    expect(new Set(tap.events('open').map(({ connection }) => connection)).size).toBe(40)
    expect(tap.events('end')).toHaveLength(80)
  })

  test.each([
    ['client', 'server'],
    ['server', 'client'],
  ])('passes a half-close from the %s, and then an answer from the %s', async (first, second) => {
    const ends = await throughTap('json,lines')
    ends[first].end('1\n')
    await once(ends[second].resume(), 'end')
    ends[second].end('2\n')
    expect((await ends[first].toArray()).join('')).toBe('2\n')
    await ends.tap.stop()
    expect(ends.tap.lines.slice(1).map(({ from, value, event }) => [from, value ?? event])).toEqual([
      [first, 1],
      [first, 'end'],
      [second, 2],
      [second, 'end'],
    ])
  })

  test.each([
    ['client', 'server'],
    ['server', 'client'],
  ])('passes a reset from the %s to the %s, even one that comes with data', async (first, second) => {
    const ends = await throughTap('json,lines')
    const failed = once(ends[second].resume(), 'error')
    // Node would itself take the reset for an end, if that came with the data. A write tells them apart.
    ends[second].on('end', () => ends[second].write(''))
    ends[first].write('1\n')
    await until(() => expect(ends.tap.values(first)).toEqual([1]))
    ends.tap.child.kill('SIGSTOP')
    ends[first].write('2\n')
    await once(ends[first].resetAndDestroy(), 'close')
    ends.tap.child.kill('SIGCONT')
    expect((await failed)[0].code).toMatch(/ECONNRESET|EPIPE/)
    await ends.tap.stop()
    expect(ends.tap.lines.slice(1).map(({ from, value, event }) => [from, value ?? event])).toEqual([
      [first, 1],
      [first, 2],
      [first, 'reset'],
    ])
  })

  test('holds a sender back while the other side does not read', async () => {
    const { tap, client, server } = await throughTap('bytes,fixed-size:65536')
    tap.child.stdout.removeAllListeners('data').resume()
    const block = Buffer.alloc(1 << 20)
    let sent = 0
    const isTaken = () =>
      Promise.race([new Promise((resolve) => client.write(block, () => resolve(true))), sleep(1500)])
    while (sent < 100 && (await isTaken())) sent++
    expect(sent).toBeLessThan(100)
    client.end()
    expect(Buffer.concat(await server.toArray()).length).toBe((sent + 1) << 20)
  })

  test('does not blame a sender that is held back inside a frame', async () => {
    const { tap, client, server } = await throughTap('bytes,fixed-size:1000003')
    client.write(Buffer.alloc(60 * 1_000_003))
    await until(() => expect(tap.values('client').length).toBeGreaterThan(0))
    await sleep(2000)
    await tap.stop()
    server.destroy()
    expect([tap.events('incomplete'), tap.errors()]).toEqual([[], []])
  })

  test('resets both sides when the reader of its output has gone', async () => {
    const { tap, client, server } = await throughTap('json,lines')
    const failures = [client, server].map((socket) => once(socket.resume(), 'error'))
    for (const socket of [client, server]) socket.on('end', () => socket.write(''))
    tap.child.stdout.destroy()
    client.write('1\n')
    for (const [error] of await Promise.all(failures)) expect(error.code).toMatch(/ECONNRESET|EPIPE/)
  })

  test('resets a client whose server is down, says why, and serves the next', async () => {
    const server = createServer((socket) => socket.end('1\n'))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const { port } = server.address()
    await once(server.close(), 'close')
    const tap = await startTap(port, 'json,lines')
    await expect(rawClient(tap.port).then((client) => client.toArray())).rejects.toMatchObject({ code: 'ECONNRESET' })
    await until(() =>
      expect(tap.errors()).toEqual([
        { code: 'ECONNREFUSED', message: `cannot connect to 127.0.0.1:${port}: connection refused` },
      ]),
    )
    await once(server.listen(port, '127.0.0.1'), 'listening')
    expect(String(await exchange(tap.port, '').finally(() => server.close()))).toBe('1\n')
  })

  test('gives up decoding a direction that inflates without end, and still forwards it', async () => {
    const flushed = { finishFlush: 2 }
    const block = deflateSync('0\n'.repeat(4 << 20), flushed)
    const bomb = join(block, ...Array(5000).fill(block.subarray(2)))
    const { tap, client, server } = await throughTap('json,lines,deflate')
    tap.child.stdout.removeAllListeners('data').pause()
    client.end(bomb)
    expect(digest(Buffer.concat(await server.toArray()))).toBe(digest(bomb))
    tap.child.kill('SIGINT')
    expect(await once(tap.child, 'exit')).toEqual([0, null])
  })
})

describe('output', () => {
  test('has the notation of decode, a stack for each direction, and counts at the end', async () => {
    const { tap, client, server } = await throughTap('cbor,length-prefix:u8', '--receive', 'json,lines')
    client.write(hex('02 4101'))
    await until(() => expect(tap.values('client')).toHaveLength(1))
    server.write('{"a":1}\n2\n')
    await until(() => expect(tap.values('server')).toHaveLength(2))
    await tap.stop()
    const common = { time: expect.stringMatching(/^\d{4}-.*T.*\.\d{3}Z$/), connection: 1 }
    expect(tap.lines).toEqual([
      { ...common, from: 'client', event: 'open', address: expect.stringMatching(/^127\.0\.0\.1:\d+$/) },
      { ...common, from: 'client', value: { $bytes: 'AQ==' } },
      { ...common, from: 'server', value: { a: 1 } },
      { ...common, from: 'server', value: 2 },
    ])
    expect(tap.stderr).toMatch(
      /1 connection, 0 faults\n.*client sent 1 message in 3 bytes\n.*2 messages in 10 bytes\n$/,
    )
  })

  test('shows where a sender has paused inside a frame, and at the end why', async () => {
    const { tap, client } = await throughTap('json,length-prefix:u16be')
    client.write(wire('json,length-prefix:u16le', { a: 1 }))
    await until(() => expect(tap.events('incomplete')).toMatchObject([{ length: 9, hex: '07007b2261223a317d' }]))
    await tap.stop()
    expect(tap.errors()).toMatchObject([{ code: 'TRUNCATED', message: expect.stringContaining('u16le') }])
  })

  test('leaves lines out while it is not read, and accounts for every message', async () => {
    const { tap, client, server } = await throughTap('json,lines')
    const [line, count] = [`"${'x'.repeat(2000)}"\n`, 30_000]
    tap.child.stdout.pause()
    client.end(line.repeat(count))
    expect(Buffer.concat(await server.toArray()).length).toBe(line.length * count)
    tap.child.stdout.resume()
    const leftOut = () => tap.events('skipped').reduce((sum, { messages }) => sum + messages, 0)
    await vi.waitFor(() => expect(tap.values('client').length + leftOut()).toBe(count), 30_000)
    expect(leftOut()).toBeGreaterThan(0)
    await tap.stop()
    expect(tap.stderr).toContain(`left out ${leftOut().toLocaleString('en-US')} messages`)
  })

  test('lets a slow reader have every line after Ctrl-C', async () => {
    const { tap, client, server } = await throughTap('json,lines')
    const { stdout } = tap.child
    stdout.pause()
    client.end('1\n'.repeat(30_000))
    await server.toArray()
    const stopped = tap.stop()
    while (tap.child.exitCode === null) {
      stdout.read()
      await sleep(150)
    }
    stdout.resume()
    await stopped
    expect(tap.values('client')).toHaveLength(30_000)
  })

  test('--save keeps the bytes for decode, and a second run keeps those of the first', async () => {
    const port = await rawServer((socket) => socket.resume().end('"pong"\n'), HALF_OPEN)
    for (const text of ['1\n', '2\n']) {
      const tap = await startTap(port, '--save', `${folder}/saved/here`)
      await exchange(tap.port, text)
      await until(() => expect(tap.events('end')).toHaveLength(2))
      await tap.stop()
    }
    const names = readdirSync(`${folder}/saved/here`)
    expect(names.map((name) => [name, readFileSync(`${folder}/saved/here/${name}`, 'utf8')])).toEqual([
      ['1-client.bin', '1\n'],
      ['1-server.bin', '"pong"\n'],
      ['2-client.bin', '2\n'],
      ['2-server.bin', '"pong"\n'],
    ])
    expect(succeed([...CLI, 'decode', 'json,lines', `${folder}/saved/here/2-client.bin`]).stdout).toBe('2\n')
  })

  test('--save follows a linked folder as the system does', async () => {
    mkdirSync(`${folder}/far/inner`, { recursive: true })
    symlinkSync('far/inner', `${folder}/link`)
    const tap = await startTap(await echoServer(), '--save', `${folder}/link/../kept`)
    await exchange(tap.port, '1\n')
    await tap.stop()
    expect(readFileSync(`${folder}/far/kept/1-client.bin`, 'utf8')).toBe('1\n')
  })
})

describe('a direction', () => {
  function entriesOf(spec, chunks, hasEnded = false) {
    const entries = []
    const direction = new Direction(spec, (entry) => entries.push(entry))
    for (const chunk of chunks) direction.write(join(chunk))
    direction.pause()
    if (hasEnded) direction.end(false)
    return entries
  }

  test('goes on after a bad message, and shows bytes after a bad frame', () => {
    expect(entriesOf('json,length-prefix', [hex('00000001 78 00000001 31'), 'GET /', 'more'])).toMatchObject([
      { error: { code: 'BAD_MESSAGE', offset: 4, hex: '78' } },
      { json: '1' },
      { error: { code: 'TOO_LARGE', offset: 10, hex: '474554202f' } },
      { event: 'bytes', offset: 15, length: 4, hex: '6d6f7265' },
    ])
  })

  test('keeps large integers, and refuses a number that would print as null', () => {
    expect(entriesOf('json,lines', ['9007199254740993\n1e999\n'])).toMatchObject([
      { json: '9007199254740993' },
      { error: { message: expect.stringContaining('too large') } },
    ])
  })

  const values = Array.from({ length: 6 }, (_, id) => ({ id, list: [{ a: id }, { b: 'text' }] }))
  test.each([
    'json,lines',
    'json,length-prefix:u32le',
    'json,content-length',
    'json,netstring',
    'cbor,length-prefix:u16be',
    'json,deflate,length-prefix:u32le',
    'json,lines,deflate:gzip',
  ])('guesses %s before the end, however it is cut, and misses no message', (spec) => {
    const bytes = wire(spec, ...values)
    for (const size of [3, 21, bytes.length]) {
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      )
      const entries = entriesOf(undefined, chunks)
      const at = entries.findIndex(({ event }) => event === 'guess')
      expect(entries.slice(0, at).filter(({ event }) => event !== 'bytes')).toEqual([])
      expect(entries.slice(at + 1), `${entries[at]?.spec} in chunks of ${size}`).toEqual(
        values.map((value) => ({ json: JSON.stringify(value) })),
      )
    }
  })

  test('guesses from one message, also of JSON that has no line ending', () => {
    expect(entriesOf(undefined, ['{"a":1}\n'])).toEqual([{ event: 'guess', spec: 'json,lines' }, { json: '{"a":1}' }])
    expect(entriesOf(undefined, ['{"a":1}'])).toEqual([{ event: 'guess', spec: 'json-values' }, { json: '{"a":1}' }])
  })

  test('is not misled by the guess for an earlier connection', () => {
    const precedent = {}
    for (const spec of ['json,lines', 'json,lines', 'cbor,length-prefix:u32le', 'json,length-prefix:u32le']) {
      const entries = []
      new Direction(undefined, (entry) => entries.push(entry), precedent).write(wire(spec, { a: 1 }))
      expect(entries).toEqual([{ event: 'guess', spec }, { json: '{"a":1}' }])
    }
  })

  test.each([
    ['encrypted bytes', noise(1 << 20)],
    ['one long line of text', Buffer.from(noise(3000)).toString('base64')],
  ])('takes no length from %s', (_name, bytes) =>
    expect(entriesOf(undefined, [bytes], true)).toMatchObject([{ event: 'bytes' }, { event: 'guess', spec: null }]),
  )

  test('says when nothing fits', () => {
    expect(entriesOf(undefined, [noise(999)], true)).toMatchObject([
      { event: 'bytes', length: 999 },
      { event: 'guess', spec: null },
    ])
  })
})

describe('on a terminal', () => {
  const origin = { time: new Date(2026, 0, 1, 9, 5, 3, 7).getTime(), connection: 2, from: 'server' }
  const format = terminalFormat(false, () => 80)

  test('a long message is wrapped under its start, and a very long one is cut', () => {
    expect(format(origin, { json: JSON.stringify({ a: 'x'.repeat(40), b: '語'.repeat(30) }) })).toBe(
      `09:05:03.007   2 server {"a":"${'x'.repeat(40)}",\n${' '.repeat(24)}"b":"${'語'.repeat(25)}\n${' '.repeat(24)}${'語'.repeat(5)}"}\n`,
    )
    expect(format(origin, { json: '1'.repeat(2100) })).toMatch(/^(.{79}\n){20} {24}… and 1,000 more characters\n$/)
  })

  test("the peer's text is escaped", () => {
    const text = '\x1b[2J\x9b\u202e\r'
    const bytes = { offset: 0, length: 9, hex: Buffer.from(text).toString('hex') }
    const entries = [
      { json: JSON.stringify(text) },
      { error: { code: 'X', message: text, ...bytes } },
      { event: 'bytes', ...bytes },
    ]
    for (const entry of entries) expect(format(origin, entry)).toMatch(/^[ -~\n]+$/)
  })
})

test.each([
  ['7000', { host: '127.0.0.1', port: 7000 }],
  [':7000', { host: '127.0.0.1', port: 7000 }],
  ['0.0.0.0:1', { host: '0.0.0.0', port: 1 }],
  ['[::1]:7000', { host: '::1', port: 7000 }],
  ...['', 'localhost', '::1:7000', '65536', 'tcp://localhost:1'].map((text) => [text, undefined]),
])('the address %j is %j', (text, address) => expect(parseAddress(text)).toEqual(address))

test('refuses what cannot work, in one line', async () => {
  const port = String(await echoServer())
  for (const [args, cause] of [
    [['--listen', '0'], /required option '--to/],
    [['--listen', '0', '--to', 'localhost'], /Give a port/],
    [['--listen', port, '--to', `localhost:${port}`], /is the tap itself/],
    [['--listen', port, '--to', String(await echoServer())], /cannot listen on .*address already in use/],
    [['json', '--listen', '0', '--to', port], /has no framer/],
    [['--receive', 'json,line', '--listen', '0', '--to', port], /did you mean lines/],
    [['--save', 'package.json', '--listen', '0', '--to', port], /cannot save to package.json/],
  ]) {
    const { status, stderr } = run([...CLI, 'tap', ...args], { timeout: 20_000 })
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^wirestack: .*\n$/)])
    expect(stderr).toMatch(cause)
  }
})
