import { expectTypeOf, test } from 'vitest'
import { broadcast, type Channel } from 'wirestack'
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

interface Store extends Remote {
  rows(params: { from: number }): AsyncIterable<{ id: number }>
  names(): Promise<AsyncGenerator<string>>
}

test('stream takes only methods that return an async iterable, and gives their values', () => {
  const peer = rpc<Store>(channel)
  expectTypeOf(peer.stream('rows', { from: 1 }, { timeout: 1 })).toExtend<AsyncIterableIterator<{ id: number }>>()
  expectTypeOf(peer.stream('names').next()).resolves.toEqualTypeOf<IteratorResult<string>>()
  expectTypeOf(rpc(channel).stream('anything').next()).resolves.toEqualTypeOf<IteratorResult<unknown>>()
  expectTypeOf(peer.stream('names').return()).resolves.toEqualTypeOf<IteratorResult<string>>()
  expectTypeOf(peer.stream('names')).toExtend<AsyncDisposable>()
  // @ts-expect-error it does not stream
  peer.stream('status')
  // @ts-expect-error params are missing
  peer.stream('rows')
})

test('a generator is a handler of a method that streams', () => {
  rpc<Remote, Pick<Store, 'rows'>>(channel, {
    methods: {
      async *rows({ from }) {
        yield { id: from }
      },
    },
    intercept: ({ context }, next) => context.peer.call('status').then(() => next()),
  })
  rpc<Remote, Pick<Store, 'rows'>>(channel, {
    methods: {
      // @ts-expect-error the wrong values
      async *rows() {
        yield 'text'
      },
    },
  })
})

test('broadcast takes what the channels send, and gives channels back', () => {
  const subscribers = new Set<Channel<string, number>>()
  expectTypeOf(broadcast(subscribers, 1)).toEqualTypeOf<Channel<string, number>[]>()
  // @ts-expect-error they send numbers
  broadcast(subscribers, 'text')
})

interface Table {
  rows(): Generator<{ id: number }>
  feed(): AsyncIterable<string>
  list(): number[]
  own(): AsyncIterable<string> & { toJSON(): string }
  // biome-ignore lint/suspicious/noExplicitAny: users write this
  anything(): any
  nothing(): never
}

test('an iterator streams too, and a plain call of a method that streams gives its first page', async () => {
  const peer = rpc<Table>(channel)
  expectTypeOf(peer.stream('rows')).toExtend<AsyncIterable<{ id: number }>>()
  // @ts-expect-error an array is a value
  peer.stream('list')
  expectTypeOf((await peer.call('feed')).values).toEqualTypeOf<string[] | undefined>()
  expectTypeOf(await peer.call('feed')).not.toExtend<AsyncIterable<string>>()
  const [page] = await peer.batch([{ method: 'rows' }])
  if (page.status === 'fulfilled') expectTypeOf(page.value.values).toEqualTypeOf<{ id: number }[] | undefined>()
  expectTypeOf(peer.call('list')).toEqualTypeOf<Promise<number[]>>()
  expectTypeOf(peer.call('own')).toEqualTypeOf<Promise<ReturnType<Table['own']>>>()
  expectTypeOf(await peer.call('anything')).toBeAny()
  expectTypeOf(peer.call('nothing')).toEqualTypeOf<Promise<never>>()
})

test('generic code can use a result as its type parameter', () => {
  async function get<T>(): Promise<T> {
    const value: T = await rpc<{ get(): T }>(channel).call('get')
    return value
  }
  const getLater = <T>(): Promise<T> => rpc<{ get(): Promise<T> }>(channel).call('get')
  expectTypeOf([get<string>(), getLater<string>()]).toEqualTypeOf<Promise<string>[]>()
})
