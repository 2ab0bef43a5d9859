import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { channel } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { refuses } from '../../../test/support/cases.ts'
import { PLAIN, readAll, socketPair, until } from '../../../test/support/network.ts'
import { exposed, failure, request } from '../../../test/support/peers.ts'

const CANCEL = {
  lsp: (id) => request(undefined, '$/cancelRequest', { id }),
  mcp: (requestId) => request(undefined, 'notifications/cancelled', { requestId }),
}

describe.each(['lsp', 'mcp'])('%s', (dialect) => {
  test('a call that is aborted or times out tells the peer', async () => {
    const { peer, read } = await exposed({ dialect })
    await Promise.allSettled([peer.call('a', [], { signal: AbortSignal.timeout(1) })])
    await Promise.allSettled([peer.call('b', [], { timeout: 1 })])
    const sent = [await read(), await read(), await read(), await read()]
    const cancellations = [1, 2].map((id) => JSON.parse(JSON.stringify(CANCEL[dialect](id))))
    expect(sent).toMatchObject([{ id: 1 }, cancellations[0], { id: 2 }, cancellations[1]])
  })

  test('a cancellation never waits in the queue, even a full one, and a queued request never starts', async () => {
    const started = []
    const wait = (_params, { id, signal }) => sleep(60_000, started.push(id), { signal })
    const { send, raw, errors } = await exposed({ dialect, methods: { wait }, concurrency: 1, maxQueuedBytes: 1 })
    for (const message of [request('a', 'wait'), request('b', 'wait'), ...['b', 'a', 'unknown'].map(CANCEL[dialect])])
      send(message)
    await until(() => expect(started).toEqual(['a']))
    await sleep(20)
    raw.end()
    const answers = (await readAll(raw)).values.map((line) => JSON.parse(line))
    expect([answers, started, errors]).toEqual([
      dialect === 'lsp' ? [failure('b', -32800), failure('a', -32800)] : [],
      ['a'],
      [],
    ])
  })

  test('a handler with no result answers as the protocol wants, and may hear of cancellations itself', async () => {
    const heard = []
    const { ask, send } = await exposed({
      dialect,
      methods: { ping() {}, [CANCEL[dialect]().method]: (params) => heard.push(params) },
    })
    send(CANCEL[dialect](7))
    expect([(await ask(request(1, 'ping'))).result, heard.length]).toEqual([dialect === 'mcp' ? {} : null, 1])
  })
})

test('requests that were cancelled leave room in the queue', async () => {
  const { ask, send } = await exposed({
    dialect: 'mcp',
    methods: { wait: (_params, { signal }) => sleep(60_000, 0, { signal }), one: () => 1 },
    concurrency: 1,
    maxQueuedBytes: 10_000,
  })
  for (const id of [1, 2]) send(request(id, 'wait', ['x'.repeat(10_000)]))
  for (const message of [CANCEL.mcp(2), request(3, 'one')]) send(message)
  expect(await ask(CANCEL.mcp(1))).toMatchObject({ id: 3, result: 1 })
})

test("MCP's initialize is never cancelled", async () => {
  const { peer, raw } = await exposed({ dialect: 'mcp' })
  await expect(peer.call('initialize', {}, { timeout: 1 })).rejects.toMatchObject({ code: 'TIMEOUT' })
  await peer.close()
  expect((await readAll(raw)).values).toHaveLength(1)
})

test('an unknown dialect is refused with the known ones', async () => {
  const [near] = await socketPair()
  refuses(() => rpc(channel(near, PLAIN), { dialect: 'dap' }), 'BAD_STACK', '"lsp", "mcp"')
})

test('onNoise takes whatever is not JSON-RPC, which is neither answered nor counted', async () => {
  const noise = []
  const { peer, send, raw, errors } = await exposed({ onNoise: (error) => noise.push(error.cause) })
  const answer = peer.call('question')
  for (const line of [...Array(120).fill('  key: value,'), '42', '[]', '[1]', '{"error":"disk full"}']) send(line)
  send({ id: 1, result: 'answer' })
  expect([await answer, noise.slice(120), errors]).toEqual(['answer', [42, [], [1], { error: 'disk full' }], []])
  raw.end()
  expect((await readAll(raw)).values).toHaveLength(1)
})

test.each([
  [['Starting up', { id: 1, result: 1 }], /^rpc: the connection has closed$/],
  [[{ id: 1, result: 1 }, 'Out of memory'], /closed, after a bad message: json/],
])('when the peer ends after %j, an open call blames noise only if that came last', async (output, text) => {
  const { peer, send, raw } = await exposed({ onNoise() {} })
  const outcomes = Promise.allSettled([peer.call('answered'), peer.call('unanswered')])
  for (const line of output) send(line)
  raw.end()
  expect(await outcomes).toMatchObject([{ value: 1 }, { reason: { message: expect.stringMatching(text) } }])
})

test("under 'mcp', an error that belongs to no request has no id", async () => {
  const { ask } = await exposed({ dialect: 'mcp' })
  expect(await ask('{oops')).toStrictEqual({ jsonrpc: '2.0', error: { code: -32700, message: 'Parse error' } })
  expect(await ask([7])).toStrictEqual([{ jsonrpc: '2.0', error: { code: -32600, message: 'Invalid Request' } }])
})

test('an MCP server may end our subscription, and no other call', async () => {
  const { peer, send } = await exposed({ dialect: 'mcp' })
  const outcomes = Promise.allSettled([peer.call('subscriptions/listen', {}), peer.call('tools/list', {})])
  for (const message of [CANCEL.mcp(1), CANCEL.mcp(2), { id: 2, result: 'tools' }]) send(message)
  expect(await outcomes).toMatchObject([{ reason: { code: -32800 } }, { value: 'tools' }])
})
