// StreamJsonRpc itself is not here. vscode-jsonrpc, which frames and cancels in the same way, stands in for it.

import { expect, test } from 'vitest'
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from 'vscode-jsonrpc/node'
import { rawServer, until } from '../support/network.ts'
import { follow, success } from './follow.ts'

/** Its enumerator gives one value for each request, and has no fourth until it is cancelled. */
async function startStandIn() {
  const disposals = []
  const port = await rawServer((socket) => {
    const connection = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket))
    let count = 0
    let cancellation = { isCancellationRequested: false }
    connection.onRequest('Add', (a, b) => a + b)
    connection.onRequest('Count', () => ({ token: 1 }))
    connection.onRequest('$/enumerator/next', (_params, token) => {
      if (++count <= 3) return { values: [count], finished: false }
      cancellation = token
      return new Promise(() => {})
    })
    connection.onNotification('$/enumerator/abort', ({ token }) => {
      disposals.push({ token, count, wasCancelled: cancellation.isCancellationRequested })
    })
    connection.listen()
  })
  return { port, disposals }
}

test.each([
  ["{ dialect: 'lsp' }", true],
  ['{}', false],
])(
  'the client with %s calls and streams. Its open request is cancelled before the abort: %s',
  async (options, wasCancelled) => {
    const { port, disposals } = await startStandIn()
    const reader = await follow(['Call StreamJsonRpc'], { port })
    reader.edit('client.mjs', "{ dialect: 'lsp' }", options)
    expect(await reader.run(reader.commands[0])).toEqual(success(reader.outputs[0]))
    await until(() => expect(disposals).toEqual([{ token: 1, count: 4, wasCancelled }]))
  },
)
