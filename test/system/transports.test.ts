// The same cases on every real transport, with each end of the transport in each role.

import { execFile } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { channel, parseStack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { selfSigned } from '../support/certificate.ts'
import * as pairs from '../support/pairs.ts'
import { ROOT, temporaryFolder } from '../support/programs.ts'
import { runtime } from '../support/runtimes.ts'
import { CASES, play } from './transports/cases.mjs'

const folder = temporaryFolder()
const WEB_SOCKET = { canHalfClose: false }
const NO_RESET = { hasReset: false }
const DENO = () => [runtime('deno'), 'run', '--allow-read', '--allow-env', '--allow-net=127.0.0.1']
const builtIn = (command) => (role) => pairs.builtInWebSocket(command(), role)

const TRANSPORTS = {
  TCP: [() => pairs.sockets()],
  TLS: [pairs.tlsSockets],
  'a Unix socket': [() => pairs.sockets(join(folder, `${performance.now()}`)), NO_RESET],
  "a child's stdio": [pairs.childStdio, NO_RESET],
  'an HTTP/1 request and response': [() => pairs.http1Exchange()],
  'an HTTP/2 stream': [() => pairs.http2Streams()],
  'Web streams': [pairs.webStreams],
  ws: [pairs.wsSockets, WEB_SOCKET],
  "Node's WebSocket": [builtIn(() => [process.execPath, '--experimental-websocket']), WEB_SOCKET],
  "Bun's WebSocket": [builtIn(() => [runtime('bun')]), WEB_SOCKET],
  "Deno's WebSocket": [builtIn(DENO), WEB_SOCKET],
}

const fine = (values) => ({ ending: 'fine', values })

/** The reports of the two ends. */
function expected({ canHalfClose = true, hasReset = true, seesAcknowledgements = true }, isStreamMode) {
  // Where nothing shows what the peer has acknowledged, a reset may overtake the last value.
  const accepted = seesAcknowledgements ? [1, 2_000_000] : expect.toBeOneOf([[1], [1, 2_000_000]])
  // Where there is no reset, only a missing trailer shows a failure.
  const failure = hasReset ? 'CLOSED' : isStreamMode ? 'TRUNCATED' : 'fine'
  return {
    'a conversation ends well for both': [
      { answer: 'ping?', ...fine([]), closed: 'fine' },
      { ...fine(['ping']), closed: 'fine' },
    ],
    'flush() and close() resolve': [['fine', 'fine', 'fine'], fine([1, 2])],
    'an answer follows the end of the question': [
      { ...fine(canHalfClose ? ['answer'] : []), closed: 'fine' },
      ['fine', 'fine'],
    ],
    'a peer that acknowledges each value gets them all after close()': ['fine', { ending: 'fine', count: 5000 }],
    'a late reader gets more than any buffer holds': ['fine', fine([3_000_000, 1, 3_000_000])],
    'abort() sends what was accepted, and then a failure': ['OURS', { ending: failure, values: accepted }],
    'nothing follows a refusal that was ignored': [['CLOSED', 'BAD_MESSAGE'], { ending: failure, values: [1] }],
    'a silent peer meets receiveTimeout, and sees that as a failure': [
      { ending: 'TIMEOUT', values: [] },
      { ending: failure, values: [1] },
    ],
    'a second channel goes on where the first stopped': ['fine', { greeting: 'OK', ...fine([1, 2]) }],
    'detach() gives the transport back open': [fine([1]), [2, 'fine']],
    "calls go both ways, and a handler's signal fires when its caller goes": [
      ['hello, world', 'fine', 'CLOSED'],
      'aborted',
    ],
  }
}

const ROWS = Object.keys(CASES).flatMap((name) =>
  ['json,length-prefix', 'json,length-prefix,deflate'].flatMap((spec) => [0, 1].map((end) => ({ name, spec, end }))),
)

function hideTcpTable() {
  const { createReadStream } = fs
  const spy = vi
    .spyOn(fs, 'createReadStream')
    .mockImplementation((path, ...rest) => createReadStream(String(path).replace('/proc/net/', '/missing/'), ...rest))
  onTestFinished(() => spy.mockRestore())
  return spy
}

const ON_TCP = ['TCP', 'TLS', 'an HTTP/1 request and response', 'an HTTP/2 stream', 'ws']

describe.each([
  ...Object.keys(TRANSPORTS).map((transport) => [transport, '']),
  ...ON_TCP.map((transport) => [transport, ', without /proc/net/tcp']),
])('%s%s', (transport, isHidden) => {
  const [connect, abilities = {}] = TRANSPORTS[transport]

  test.each(ROWS)('$name: $spec, from end $end', async ({ name, spec, end }) => {
    const spy = isHidden && hideTcpTable()
    const roles = [end, 1 - end].map((end) => ({ name, spec, end }))
    const ends = await connect(roles[1])
    const reports = await Promise.all(
      ends.map((given, i) =>
        typeof given === 'function' ? given() : play({ channel, parseStack, rpc }, given, roles[i]),
      ),
    )
    const right = expected({ ...abilities, seesAcknowledgements: !isHidden }, spec.endsWith('deflate'))[name]
    expect(end === 0 ? reports : reports.reverse()).toEqual(right)
    if (spy && transport === 'TCP' && name.startsWith('abort()')) expect(spy).toHaveBeenCalled()
  })
})

// Deno's own TLS never reports an end that arrives while the socket is paused, so these readers would wait for ever.
// Compressed, their input is too short to pause the socket.
const fallsBehind = ({ name, spec }) => /acknowledges|late reader/.test(name) && !spec.endsWith('deflate')

describe.each([
  ['TCP', 'Bun', () => [runtime('bun')], {}],
  ['TLS', 'Bun', () => [runtime('bun')], {}],
  ['TCP', 'Deno', DENO, {}],
  ['TLS', 'Deno', DENO, NO_RESET],
])('%s with both ends on %s', (transport, runtimeName, command, abilities) => {
  const rows = transport === 'TLS' && runtimeName === 'Deno' ? ROWS.filter((row) => !fallsBehind(row)) : ROWS

  test.each(rows)('$name: $spec, from end $end', async (role) => {
    const [program, ...args] = command()
    const tls = transport === 'TLS' ? selfSigned('localhost') : undefined
    const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', KEY: tls?.key, CERT: tls?.cert }
    const script = [`${ROOT}test/system/transports/both-ends.mjs`, JSON.stringify(role)]
    const { stdout } = await promisify(execFile)(program, [...args, ...script], { env, timeout: 20_000 })
    expect(JSON.parse(stdout)).toEqual(
      expected({ seesAcknowledgements: false, ...abilities }, role.spec.endsWith('deflate'))[role.name],
    )
  })
})

describe.each([
  ['Node', () => [runtime('node')]],
  ['Bun', () => [runtime('bun')]],
  ['Deno', DENO],
])("when %s's WebSocket cannot connect, the error gives a cause or the close code", (_runtime, command) => {
  test.each(['a 401', 'a refused port'])('%s', async (fault) => {
    const server = http.createServer((_request, response) => response.writeHead(401).end())
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const url = `ws://127.0.0.1:${server.address().port}`
    if (fault === 'a 401') onTestFinished(() => void server.close())
    else await once(server.close(), 'close')
    const [program, ...args] = command()
    const script = [`${ROOT}test/system/transports/cannot-connect.mjs`, url]
    const { stdout } = await promisify(execFile)(program, [...args, ...script], { timeout: 20_000 })
    expect(JSON.parse(stdout)).toEqual({
      code: 'CLOSED',
      closeCode: expect.any(Number),
      message: expect.stringMatching(/could not connect \(code \d+\)|401|101|refused|failed to connect/i),
    })
  })
})
