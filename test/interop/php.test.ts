import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { deflate, encodeAll, json, lengthPrefix, stack } from 'wirestack'
import { rawServer, startServer, until } from '../support/network.ts'
import { follow, success } from './follow.ts'
import { blocksOf, tablesOf } from './recipes.ts'

const [FIRST, STREAM] = ['Serve PHP', 'Compress the whole connection in PHP']
const [SERVER, CLIENT] = blocksOf(FIRST, 'sh')
const [OUTPUT] = blocksOf(FIRST, 'text')
const READINGS = '{ celsius: 21.5 }\n{ celsius: 22.5 }\n'
const PREFIX = lengthPrefix({ prefix: 'u32le' })

const codeIn = (cell) => cell.slice(1, -1)

/** Runs some statements in which `$server` is a Connection. It prints the message of what they throw. */
function script(reader, statements, timeoutSeconds = 30) {
  const connect = `$server = new Connection('tcp://127.0.0.1:7000', ${timeoutSeconds});`
  const report = 'catch (Exception $error) { echo $error->getMessage(); }'
  reader.save('script.php', `<?php require 'Connection.php'; try { ${connect} ${statements} } ${report}`)
  return reader.run('php script.php')
}

test.each(tablesOf('Use gzencode or gzdeflate')[0].map((row) => row.map(codeIn)))(
  'the client with %s and %s is answered by the server with %s',
  async (compress, decompress, layer) => {
    const reader = await follow([FIRST])
    reader.edit('Connection.php', 'gzcompress', compress)
    reader.edit('Connection.php', 'gzuncompress', decompress)
    reader.edit('server.mjs', 'deflate()', layer)
    const server = await reader.serve(SERVER)
    expect(await reader.run(CLIENT)).toEqual(success(OUTPUT))
    await until(() => expect(server).toEqual({ stdout: READINGS, stderr: '' }))
  },
)

describe('stream mode', () => {
  test('the same client is answered', async () => {
    const reader = await follow([FIRST, STREAM])
    const server = await reader.serve(SERVER)
    expect(await reader.run(CLIENT)).toEqual(success(OUTPUT))
    await until(() => expect(server).toEqual({ stdout: READINGS, stderr: '' }))
  })

  test('a client that does not close is TRUNCATED', async () => {
    const reader = await follow([FIRST, STREAM])
    reader.edit('client.php', '$server->close();', '')
    const server = await reader.serve(SERVER)
    expect(await reader.run(CLIENT)).toEqual(success(OUTPUT))
    await until(() => expect(server.stderr).toContain('TRUNCATED'))
  })

  test("with unfinished: 'allow', the server's loop ends cleanly all the same", async () => {
    const reader = await follow([FIRST, STREAM])
    reader.edit('client.php', '$server->close();', '')
    reader.edit('server.mjs', 'deflate()', "deflate({ unfinished: 'allow' })")
    reader.edit('server.mjs', '  }\n})', "  }\n  console.log('ended')\n})")
    const server = await reader.serve(SERVER)
    expect(await reader.run(CLIENT)).toEqual(success(OUTPUT))
    await until(() => expect(server).toEqual({ stdout: `${READINGS}ended\n`, stderr: '' }))
  })
})

describe.each([
  ['per-message', [FIRST], stack(json(), deflate(), PREFIX)],
  ['stream', [FIRST, STREAM], stack(json(), PREFIX, deflate())],
])('the Connection class for %s mode', (_mode, headings, layer) => {
  test('carries small and large messages, and ends cleanly', async () => {
    const endings = []
    const { port, errors } = await startServer({ layer }, async (channel) => {
      channel.closed.then((ending) => endings.push(ending))
      for await (const message of channel) await channel.send(message)
    })
    const statements = `
      foreach ([0, '', null, 'é€😀', bin2hex(random_bytes(3_000_000)), str_repeat('a', 3_000_000)] as $value) {
        $server->send($value);
        echo $server->receive() === $value ? 'same ' : 'different ';
      }
      $server->close();`
    expect(await script(await follow(headings, { port }), statements)).toEqual(success('same '.repeat(6)))
    await until(() => expect([endings, errors]).toEqual([[undefined], []]))
  })

  test('reads messages that arrive one byte at a time', async () => {
    const port = await rawServer(async (socket) => {
      socket.setNoDelay()
      for (const byte of encodeAll(layer, ['stored €', '0'])) socket.write(await sleep(2, Uint8Array.of(byte)))
    })
    const statements = "echo $server->receive(), '/', $server->receive();"
    expect(await script(await follow(headings, { port }), statements)).toEqual(success('stored €/0'))
  })

  test.each([
    ['is silent', () => {}, 'The connection has timed out'],
    [
      'stops inside a message',
      (socket) => socket.end(encodeAll(layer, ['cut']).subarray(0, 6)),
      'The server has hung up',
    ],
    ['sends another format', (socket) => socket.end('\x02\0\0\0{}'), 'Cannot decompress the message'],
  ])('says so when the server %s', async (_name, serve, message) => {
    const reader = await follow(headings, { port: await rawServer(serve) })
    expect(await script(reader, '$server->receive();', 1)).toEqual(success(message))
  })

  test('times out when the server stops reading', async () => {
    const reader = await follow(headings, { port: await rawServer((socket) => socket.pause()) })
    const statements = 'for ($i = 0; $i < 100; $i++) $server->send(base64_encode(random_bytes(1_000_000)));'
    expect(await script(reader, statements, 1)).toEqual(success('The connection has timed out'))
  })

  test('says so when there is no server', async () => {
    expect(await script(await follow(headings), '')).toEqual(success(expect.stringMatching(/^Cannot connect.*refused/)))
  })
})

test.each([
  ['as it is', 'divide({ dividend, divisor }) {'],
  ['that sends a notification first', "divide({ dividend, divisor }, { peer }) { peer.notify('busy');"],
])('PHP calls the RPC server %s', async (_name, handler) => {
  const reader = await follow([FIRST, 'Call an RPC server from PHP'])
  reader.edit('rpc-server.mjs', 'divide({ dividend, divisor }) {', handler)
  const server = await reader.serve(reader.commands[0])
  expect([await reader.run(reader.commands[1]), server.stderr]).toEqual([success(reader.outputs[0]), ''])
})

describe('the traps', () => {
  test('arrays arrive as the table says', async () => {
    const rows = tablesOf('Traps in PHP')[0].map((row) => row.map(codeIn))
    const reader = await follow([FIRST])
    reader.edit('server.mjs', 'console.log(message)', 'console.log(JSON.stringify(message))')
    const server = await reader.serve(SERVER)
    await script(reader, rows.map(([value]) => `$server->send(${value}); $server->receive();`).join(''))
    await until(() => expect(server.stdout).toBe(rows.map(([, text]) => `${text}\n`).join('')))
  })

  test.each([
    ['json()', '9007199254740992'],
    ['json({ bigint: true })', '9007199254740993'],
  ])('with %s, 2^53 + 1 comes back as %s', async (layer, digits) => {
    const reader = await follow([FIRST])
    reader.edit('server.mjs', 'json()', layer)
    await reader.serve(SERVER)
    const statements = '$server->send(9007199254740993); echo $server->receive()->received;'
    expect(await script(reader, statements)).toEqual(success(digits))
  })

  test('an integer above PHP_INT_MAX is a float, unless the flag makes it a string', async () => {
    const layer = stack(json({ bigint: true }), deflate(), PREFIX)
    const { port } = await startServer({ layer }, (channel) => channel.send(2n ** 63n))
    const reader = await follow([FIRST], { port })
    expect(await script(reader, 'echo gettype($server->receive());')).toEqual(success('double'))
    reader.edit('Connection.php', 'flags: ', 'flags: JSON_BIGINT_AS_STRING | ')
    expect(await script(reader, 'echo $server->receive();')).toEqual(success('9223372036854775808'))
  })

  test('a binary string is refused', async () => {
    const reader = await follow([FIRST], { port: await rawServer(() => {}) })
    expect(await script(reader, '$server->send("\\xff");')).toEqual(success(expect.stringContaining('Malformed UTF-8')))
  })
})
