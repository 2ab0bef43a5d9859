// The cases of test/system/transports.test.ts, with both ends on another runtime than the one that runs the tests.

import { execFile } from 'node:child_process'
import { once } from 'node:events'
import http from 'node:http'
import { promisify } from 'node:util'
import { describe, expect, onTestFinished, test } from 'vitest'
import { selfSigned } from '../support/certificate.ts'
import { ROOT } from '../support/programs.ts'
import { denoOnLoopback, runtime } from '../support/runtimes.ts'
import { expected, ROWS } from '../system/transports/expected.ts'

// Deno's own TLS never reports an end that arrives while the socket is paused, so these readers would wait for ever.
// Compressed, their input is too short to pause the socket.
const fallsBehind = ({ name, spec }) => /acknowledges|late reader/.test(name) && !spec.endsWith('deflate')

describe.each([
  ['TCP', 'Bun', () => [runtime('bun')], {}],
  ['TLS', 'Bun', () => [runtime('bun')], {}],
  ['TCP', 'Deno', denoOnLoopback, {}],
  ['TLS', 'Deno', denoOnLoopback, { hasReset: false }],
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
  ['Deno', denoOnLoopback],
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
