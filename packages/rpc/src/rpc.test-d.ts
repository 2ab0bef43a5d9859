import { expectTypeOf, test } from 'vitest'
import type { Channel } from 'wirestack'
import { rpc } from 'wirestack/rpc'

interface Remote {
  add(params: [number, number]): number
  status(): Promise<string>
}
interface Local {
  greet(params: { name: string }): string
}
declare const channel: Channel

test('calls are typed from the interface', async () => {
  const peer = rpc<Remote>(channel)
  expectTypeOf(peer.call('add', [1, 2], { timeout: 1 })).toEqualTypeOf<Promise<number>>()
  expectTypeOf(peer.call('status')).toEqualTypeOf<Promise<string>>()
  expectTypeOf(
    await peer.batch([
      { method: 'add', params: [1, 2] },
      { method: 'status', notify: true },
    ]),
  ).toEqualTypeOf<[PromiseSettledResult<number>, PromiseSettledResult<undefined>]>()
  // @ts-expect-error no such method
  peer.call('sub')
  // @ts-expect-error params are missing
  peer.notify('add')
})

test('handlers are typed from the interface', () => {
  rpc<Remote, Local>(channel, {
    methods: { greet: ({ name }, { peer }) => peer.call('status').then((status) => status + name) },
  })
  // @ts-expect-error the wrong result
  rpc<Remote, Local>(channel, { methods: { greet: () => 5 } })
  // @ts-expect-error a method is missing
  rpc<Remote, Local>(channel, { methods: {} })
})

test('without interfaces anything goes', () => {
  const peer = rpc(channel, { methods: { add: ([a, b]: [number, number]) => a + b } })
  expectTypeOf(peer.call('anything', { a: 1 })).toEqualTypeOf<Promise<unknown>>()
})
