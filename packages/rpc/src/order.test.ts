// The order and the time at which calls leave and settle.

import { PassThrough } from 'node:stream'
import { setImmediate as turn } from 'node:timers/promises'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { channel, json, lines, stack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { never, request } from '../../../test/support/peers.ts'
import { forAllAsync } from '../../../test/support/property.ts'

/** A peer whose other end says only what the test gives it, in one chunk. */
function scripted(options) {
  const readable = new PassThrough()
  const peer = rpc(channel({ readable, writable: new PassThrough().resume() }, stack(json(), lines())), options)
  const say = (messages) =>
    readable.write(messages.map((each) => `${JSON.stringify({ jsonrpc: '2.0', ...each })}\n`).join(''))
  return { peer, say }
}

test('callers and handlers run in the order of their messages', () =>
  forAllAsync(
    [fc.array(fc.constantFrom('result', 'error', 'event'), { maxLength: 12 })],
    async (kinds) => {
      const seen = []
      const { peer, say } = scripted({ methods: { event: ([n]) => void seen.push(n) } })
      let id = 0
      const messages = kinds.map((kind, n) => {
        if (kind === 'event') return { method: kind, params: [n] }
        const note = () => seen.push(n)
        peer.call('any').then(note, note)
        return { id: ++id, [kind]: { code: 1, message: 'no' } }
      })
      say(messages)
      while (seen.length < kinds.length) await turn()
      expect(seen).toEqual([...kinds.keys()])
      await peer.close()
    },
    200,
  ))

test('an abort comes before a result that arrives just after it', async () => {
  const { peer, say } = scripted({ methods: { event: () => void seen.push('event') } })
  const [controller, seen] = [new AbortController(), []]
  peer.call('a', [], { signal: controller.signal }).catch(() => seen.push('aborted'))
  peer.call('b').then(() => seen.push('result'))
  await turn()
  controller.abort()
  say([{ id: 2, result: 1 }, { method: 'event' }])
  await vi.waitFor(() => expect(seen).toEqual(['aborted', 'result', 'event']))
})

describe('under fake timers', () => {
  function fake() {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
    onTestFinished(() => void vi.useRealTimers())
  }
  const advance = async (ms) => turn(void vi.advanceTimersByTime(ms))

  test('each call times out at exactly its timeout', () => {
    fake()
    const plan = fc.array(fc.tuple(fc.nat(30), fc.constantFrom(1, 2, 50, 101, 1000, 30_000)), {
      minLength: 1,
      maxLength: 6,
    })
    return forAllAsync([plan], async (calls) => {
      const { peer } = scripted()
      const due = []
      const timedOut = new Set()
      async function goTo(time) {
        for (const at of [...due.flatMap((at) => [at - 1, at]), time].sort((a, b) => a - b)) {
          if (at <= performance.now() || at > time) continue
          await advance(at - performance.now())
          expect(due.map((_, i) => timedOut.has(i))).toEqual(due.map((each) => each <= at))
        }
      }
      for (const [i, [pause, timeout]] of calls.entries()) {
        await goTo(performance.now() + pause)
        due.push(performance.now() + timeout)
        peer.call('any', [], { timeout }).catch(({ code }) => code === 'TIMEOUT' && timedOut.add(i))
      }
      await goTo(Math.max(...due))
      expect(timedOut.size).toBe(calls.length)
      await peer.close()
    })
  })

  test('also if they were switched on just after another call, or are switched off again', async () => {
    const { peer, say } = scripted()
    const earlier = peer.call('any')
    say([{ id: 1, result: 1 }])
    await earlier
    fake()
    const outcomes = []
    peer.call('any').catch(({ code }) => outcomes.push(code))
    await advance(30_000)
    expect(outcomes).toEqual(['TIMEOUT'])
    peer.call('any', [], { timeout: 10 }).catch(() => {})
    vi.useRealTimers()
    await expect(peer.call('any', [], { timeout: 200 })).rejects.toMatchObject({ code: 'TIMEOUT' })
  })
})

test('the answers to one chunk leave in one write, before the chunk has been dealt with', async () => {
  const [readable, writable] = [new PassThrough(), new PassThrough()]
  const write = vi.spyOn(writable, 'write')
  rpc(channel({ readable, writable }, stack(json(), lines())), { methods: { one: () => 1 } })
  await turn()
  readable.emit('data', Buffer.from([1, 2, 3].map((id) => `${JSON.stringify(request(id, 'one'))}\n`).join('')))
  expect(write.mock.calls.map(([bytes]) => `${bytes}`.split('\n').length - 1)).toEqual([3])
})

test('a read that was waiting when rpc() took the channel gets the end', async () => {
  const end = channel({ readable: new PassThrough(), writable: new PassThrough() }, stack(json(), lines()))
  const waiting = end.receive()
  rpc(end)
  await expect(waiting).rejects.toMatchObject({ code: 'CLOSED' })
})

test('a peer whose input had ended before rpc() refuses calls at once', async () => {
  const end = channel({ readable: new PassThrough().end(), writable: new PassThrough() }, stack(json(), lines()), {
    allowHalfOpen: true,
  })
  await end.receive().catch(() => {})
  await expect(rpc(end).call('any', [], { timeout: 2000 })).rejects.toMatchObject({ code: 'CLOSED' })
})

test('a call that could not be sent is not open, so the next one leaves at once', async () => {
  const writable = new PassThrough()
  const peer = rpc(channel({ readable: new PassThrough(), writable }, stack(json(), lines())))
  await expect(peer.call('any', [1n])).rejects.toMatchObject({ code: 'BAD_MESSAGE' })
  await expect(peer.batch([{ method: 'any', params: [1n] }])).rejects.toMatchObject({ code: 'BAD_MESSAGE' })
  peer.call('good').catch(() => {})
  expect(`${writable.read()}`).toContain('good')
  await peer.close()
})

test('a call reads on past a full queue, to find its answer', async () => {
  const { peer, say } = scripted({ methods: { hang: never }, concurrency: 1, maxQueuedBytes: 100 })
  say(Array(5).fill({ method: 'hang' }))
  await turn()
  const answer = peer.call('any', [], { timeout: 2000 })
  say([{ id: 1, result: 'found' }])
  expect(await answer).toBe('found')
})

test('a call reads on at once, also when it is running handlers that fill the queue', async () => {
  const methods = { hang: never, ask: () => peer.call('any').then(never) }
  const { peer, say } = scripted({ methods, concurrency: 1, maxQueuedBytes: 100 })
  // The open call lets a second handler in, which stays on the queue's account.
  say([{ method: 'ask' }, { method: 'hang' }])
  await turn()
  say([{ id: 1, result: null }])
  await turn()
  // This answer comes before its call only so that no later input can wake the reader.
  say([{ id: 2, result: 'found' }])
  await turn()
  expect(await peer.call('any', [], { timeout: 2000 })).toBe('found')
})
