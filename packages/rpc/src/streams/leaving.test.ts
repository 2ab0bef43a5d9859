// What a consumer sends when it leaves a stream early, under each dialect.

import { once } from 'node:events'
import { expect, test } from 'vitest'
import { channel } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { PLAIN, readAll, socketPair, until } from '../../../../test/support/network.ts'
import { exposed, request } from '../../../../test/support/peers.ts'

const ABORT = { jsonrpc: '2.0', method: '$/enumerator/abort', params: { token: 7 } }
const CANCEL = { jsonrpc: '2.0', method: '$/cancelRequest', params: { id: 2 } }

/** A stream whose first value has been read, and whose request for more is open. */
async function waitingForPage(dialect, signal?) {
  const wire = await exposed({ dialect })
  const values = wire.peer.stream('rows', [], { signal })
  await wire.read()
  wire.send({ id: 1, result: { token: 7, values: ['a'] } })
  expect((await values.next()).value).toBe('a')
  expect(await wire.read()).toEqual(request(2, '$/enumerator/next', { token: 7 }))
  async function rest() {
    wire.raw.end()
    return (await readAll(wire.raw)).values.map((line) => JSON.parse(line))
  }
  return { ...wire, values, rest }
}

test.each([
  ['lsp', [CANCEL, ABORT]],
  ['mcp', [ABORT]],
  [undefined, [ABORT]],
])('under the dialect %s, leaving while a page is asked for sends %j', async (dialect, expected) => {
  const { values, send, rest, errors } = await waitingForPage(dialect)
  await values.return()
  send({ id: 2, error: { code: -32800, message: 'Cancelled' } })
  expect([await rest(), errors]).toEqual([expected, []])
})

test("under 'lsp', a signal cancels the open request once", async () => {
  const stop = new AbortController()
  const { values, rest } = await waitingForPage('lsp', stop.signal)
  stop.abort(new Error('enough'))
  await expect(values.next()).rejects.toThrow('enough')
  expect(await rest()).toEqual([CANCEL, ABORT])
})

test("under 'lsp', a request that has been answered is not cancelled", async () => {
  const { values, send, ask, rest } = await waitingForPage('lsp')
  send({ id: 2, result: { values: ['b'], finished: false } })
  await ask(request('barrier', 'unknown'))
  await values.return()
  expect(await rest()).toEqual([ABORT])
})

test("under 'lsp', our own producer stops as it does with no dialect", async () => {
  async function outcomeUnder(dialect) {
    const [near, far] = await socketPair()
    const outcome = { reasons: [], errors: [] }
    const options = { dialect, onError: (error) => outcome.errors.push(error) }
    async function* rows(_params, { signal }) {
      try {
        yield 'a'
        await once(signal, 'abort')
      } finally {
        outcome.reasons.push(signal.reason.message)
      }
    }
    rpc(channel(far, PLAIN), { ...options, methods: { rows, ping: () => 'pong' } })
    const client = rpc(channel(near, PLAIN), options)
    for await (const _row of client.stream('rows')) {
      await client.call('ping')
      break
    }
    await until(() => expect(outcome.reasons).toHaveLength(1))
    expect(await client.call('ping')).toBe('pong')
    await client.close()
    return outcome
  }
  const expected = { reasons: [expect.stringContaining('the stream has been closed')], errors: [] }
  expect([await outcomeUnder('lsp'), await outcomeUnder(undefined)]).toEqual([expected, expected])
})
