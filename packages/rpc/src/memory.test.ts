// What an RPC peer puts on the account, and that each charge ends.

import { describe, expect, test, vi } from 'vitest'
import { expectNoLeaks, until } from '../../../test/support/network.ts'
import { exposed, never, request } from '../../../test/support/peers.ts'
import { Budget } from '../../connection/src/budget.ts'
import { deferred } from '../../connection/src/promises.ts'

expectNoLeaks()

const LONG = ['x'.repeat(100_000)]

/** A peer whose one place is taken, and what has been charged since. */
async function busy(options, methods) {
  const hang = vi.fn(never)
  const end = await exposed({ methods: { hang, ...methods }, concurrency: 1, ...options })
  await end.send(request(undefined, 'hang'))
  await until(() => expect(hang).toHaveBeenCalled())
  const { used } = Budget.ofProcess
  return { ...end, charged: () => Budget.ofProcess.used - used }
}

describe('a queued request', () => {
  test('counts by its heap, however short it is', async () => {
    const { send, charged } = await busy()
    await send(request(1, 'hang', Array(80).fill({})))
    await until(() => expect(charged()).toBeGreaterThan(80 * 56))
  })

  test.each([
    ['it is cancelled', ({ send }) => send(request(undefined, '$/cancelRequest', { id: 1 }))],
    ['the peer is closed', ({ peer }) => peer.close()],
  ])('stops counting when %s', async (_name, finish) => {
    const end = await busy({ dialect: 'lsp' })
    await end.send(request(1, 'hang', LONG))
    await until(() => expect(Budget.ofProcess.values).toBeGreaterThan(200_000))
    await finish(end)
    await until(() => expect(end.charged()).toBeLessThan(70_000))
  })

  test('is not charged for a bad message in front of it', async () => {
    const { send, read, ask } = await busy({ dialect: 'lsp', maxQueuedBytes: 5000 })
    expect((await ask(`oops ${LONG}`)).error.code).toBe(-32700)
    for (const id of [1, 2]) await send(request(id, 'hang'))
    await send(request(undefined, '$/cancelRequest', { id: 2 }))
    expect(await read()).toMatchObject({ id: 2, error: { code: -32800 } })
  })
})

test.each(['is sent', 'is given up at close()'])("a batch's answers count until it %s", async (how) => {
  const gate = deferred()
  const outcomes = []
  const early = (_params, { reply }) => reply(LONG).catch(({ code }) => outcomes.push(code))
  const { peer, send, read } = await exposed({ methods: { early, wait: () => gate.promise } })
  const { buffers } = Budget.ofProcess
  await send([request(1, 'early'), request(2, 'wait')])
  await until(() => expect(Budget.ofProcess.buffers - buffers).toBeGreaterThan(100_000))
  if (how === 'is sent') gate.resolve()
  await (how === 'is sent' ? read() : peer.close())
  await until(() => expect(outcomes).toEqual(how === 'is sent' ? [] : ['CLOSED']))
  await until(() => expect(Budget.ofProcess.buffers - buffers).toBeLessThan(50_000))
})
