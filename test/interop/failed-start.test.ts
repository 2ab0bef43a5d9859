// A recipe that starts a program and then throws gives its caller no way to stop that program.

import { expect, test } from 'vitest'
import { until } from '../support/network.ts'
import { recipe } from './recipes.ts'

/** Answers every request with an error that holds its process id. It ends by itself after a minute. */
const refuser = (frame) => `
  setTimeout(process.exit, 60_000)
  process.stdin.on('data', (request) => {
    const id = /"id":(\\d+)/.exec(request)?.[1]
    const answer = JSON.stringify({ jsonrpc: '2.0', id: Number(id), error: { code: 1, message: 'no', data: process.pid } })
    if (id) process.stdout.write(${frame})
  })`

test.each([
  ['Ask a language server', 'startLanguageServer', "'Content-Length: ' + answer.length + '\\r\\n\\r\\n' + answer"],
  ['Use an MCP server', 'startMcpServer', "answer + '\\n'"],
])('"%s" stops a server that refuses to initialize', async (heading, name, frame) => {
  const start = (await recipe(heading))[name]
  const error = await start([process.execPath, '-e', refuser(frame)], {}, {}).catch((error) => error)
  expect(error).toMatchObject({ message: 'no', data: expect.any(Number) })
  await until(() => expect(() => process.kill(error.data, 0)).toThrow('ESRCH'))
})
