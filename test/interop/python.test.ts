import { describe, expect, test } from 'vitest'
import { cbor, deflate, lengthPrefix, stack } from 'wirestack'
import { rawServer, startServer, until } from '../support/network.ts'
import { follow, success } from './follow.ts'
import { blocksOf } from './recipes.ts'

const FIRST = 'Serve Python'
const [SERVER, CLIENT] = blocksOf(FIRST, 'sh')
const [OUTPUT] = blocksOf(FIRST, 'text')

describe.each([
  ['per-message', [FIRST], 'deflate(), lengthPrefix()', stack(cbor(), deflate(), lengthPrefix())],
  [
    'stream',
    [FIRST, 'Compress the whole connection in Python'],
    'lengthPrefix(), deflate()',
    stack(cbor(), lengthPrefix(), deflate()),
  ],
])('in %s mode', (_mode, headings, layers, layer) => {
  test('the client is answered by the server', async () => {
    const reader = await follow(headings)
    reader.edit('server.mjs', 'deflate(), lengthPrefix()', layers)
    const server = await reader.serve(SERVER)
    expect(await reader.run(CLIENT)).toEqual(success(OUTPUT))
    await until(() =>
      expect(server).toEqual({ stdout: '{ celsius: 21.5, raw: Uint8Array(2) [ 8, 102 ] }\n', stderr: '' }),
    )
  })

  test('values arrive as the table says, a long answer is read whole, and the end is clean', async () => {
    const heard = []
    const long = 'stored €'.repeat(100_000)
    const { port, errors } = await startServer({ layer }, async (channel) => {
      channel.closed.then((ending) => heard.push(ending))
      for await (const message of channel) await channel.send(heard.push(message) && long)
    })
    const reader = await follow(headings, { port })
    reader.edit('client.py', 'import cbor2', 'import cbor2\nfrom datetime import datetime, timezone')
    reader.edit('client.py', '21.5', "[2 ** 53, datetime(2026, 1, 2, tzinfo=timezone.utc), {1: 'a'}]")
    expect(await reader.run(CLIENT)).toEqual(success(`${long}\n`))
    const reading = { celsius: [2n ** 53n, new Date('2026-01-02'), new Map([[1, 'a']])], raw: Uint8Array.of(8, 0x66) }
    await until(() => expect([heard, errors]).toEqual([[reading, undefined], []]))
  })

  test('the client says so when the server hangs up', async () => {
    const reader = await follow(headings, {
      port: await rawServer((socket) => socket.once('data', () => socket.end())),
    })
    expect((await reader.run(CLIENT)).stderr).toContain('EOFError: The server has hung up')
  })
})

test('a child process answers calls, and its crash shows in the calls and the exit code', async () => {
  const reader = await follow(['Call a Python child process'])
  expect(await reader.run(reader.commands[0])).toEqual(success(reader.outputs[0]))

  reader.edit('worker.py', 'statistics.median}', 'lambda _: sys.exit(3)}')
  reader.edit('parent.mjs', '4]))', '4]).catch((error) => error.code), await worker.closed)')
  expect(await reader.run(reader.commands[0])).toEqual(success('Median: CLOSED undefined\nExit code: 3\n'))
})
