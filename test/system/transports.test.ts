// The same cases on every real transport, with each end of the transport in each role.

import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { channel, parseStack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import * as pairs from '../support/pairs.ts'
import { temporaryFolder } from '../support/programs.ts'
import { denoOnLoopback, runtime } from '../support/runtimes.ts'
import { play } from './transports/cases.mjs'
import { expected, ROWS } from './transports/expected.ts'

const folder = temporaryFolder()
const WEB_SOCKET = { canHalfClose: false }
const NO_RESET = { hasReset: false }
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
  "Deno's WebSocket": [builtIn(denoOnLoopback), WEB_SOCKET],
}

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
