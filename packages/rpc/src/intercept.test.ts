import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { RpcError } from 'wirestack/rpc'
import { first, readAll, until } from '../../../test/support/network.ts'
import { peers } from '../../../test/support/peers.ts'

async function* count([limit]) {
  for (let i = 0; i < limit; i++) yield i
}

test('it runs around requests, notifications, batches and unknown methods', async () => {
  const seen = []
  async function intercept({ method, params, context }, next) {
    const outcome = await next().catch((error) => error)
    seen.push([method, params, context.id !== undefined, outcome.code ?? outcome])
    return outcome instanceof Error ? Promise.reject(outcome) : outcome
  }
  const { near, errors } = await peers({ methods: { twice: ([n]) => 2 * n }, intercept })
  await near.notify('twice', [1])
  await near.notify('missing')
  expect(await near.batch([{ method: 'twice', params: [2] }, { method: 'missing' }])).toMatchObject([
    { value: 4 },
    { reason: { code: -32601 } },
  ])
  expect(seen).toEqual([
    ['twice', [1], false, 2],
    ['missing', undefined, false, -32601],
    ['twice', [2], true, 4],
    ['missing', undefined, true, -32601],
  ])
  expect(errors).toEqual([])
})

test('what it returns or throws is the answer, and it may change the params', async () => {
  const secret = new Error('secret')
  const contexts = new Set()
  const ways = {
    change: async (next) => `${await next(['b'])}!`,
    answer: () => 'cached',
    refuse: () => Promise.reject(new RpcError(401, 'who?')),
    crash: () => {
      throw secret
    },
  }
  const methods = { change: ([text], context) => contexts.add(context) && text }
  const intercept = ({ method, context }, next) => contexts.add(context) && ways[method](next)
  const { near, errors } = await peers({ methods, intercept })
  const outcomes = await near.batch(Object.keys(ways).map((method) => ({ method, params: ['a'] })))
  expect(outcomes.map(({ value, reason }) => value ?? reason.code)).toEqual(['b!', 'cached', 401, -32603])
  expect([errors, contexts.size]).toEqual([[[secret, 'crash']], 4])
})

test('it sees a cancellation, which takes effect whatever it does', async () => {
  const seen = []
  const hang = (_params, { signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve))
  const intercept = ({ method }, next) => (method === 'hang' ? next() : Promise.resolve()).then(() => seen.push(method))
  const { near } = await peers({ methods: { hang }, intercept, dialect: 'lsp' }, { dialect: 'lsp' })
  await near.call('hang', [], { timeout: 20 }).catch(() => {})
  await until(() => expect(seen.toSorted()).toEqual(['$/cancelRequest', 'hang']))
})

test('it may wrap a stream, and sees the requests for its pages', async () => {
  const seen = new Set()
  async function* negate(values) {
    for await (const value of values) yield -value - 1
  }
  const intercept = async ({ method }, next) => (seen.add(method) && method === 'count' ? negate(await next()) : next())
  const { near } = await peers({ methods: { count }, intercept })
  const { values } = await readAll(near.stream('count', [100]))
  expect([values.length, values.at(-1), [...seen]]).toEqual([100, -100, ['count', '$/enumerator/next']])
})

test.each([
  ['before', () => undefined],
  ['while', (next) => void next().catch(() => {})],
  ['after', (next) => next()],
])('if it refuses a page %s that is made, the stream fails and its generator stops', async (_when, begin) => {
  let isOver = false
  async function* rows() {
    try {
      yield* count([Infinity])
    } finally {
      isOver = true
    }
  }
  async function intercept({ method }, next) {
    if (method !== '$/enumerator/next') return next()
    await begin(next)
    throw new RpcError(401, 'expired')
  }
  const { near, errors } = await peers({ methods: { rows }, intercept })
  const { values, error } = await readAll(near.stream('rows'))
  await until(() => expect([values.length, error.code, isOver, errors]).toEqual([16, 401, true, []]))
})

const refuse = () => Promise.reject(new RpcError(1, 'no'))
async function* wrap(stream) {
  yield* stream
}

test.each([
  ['throws after it', (next) => next().then(refuse)],
  ['answers with something else', (next) => next().then(() => 5)],
  ['answers before it', (next) => Promise.race([next(), refuse()])],
  ['runs the handler again', (next) => next().then(() => next())],
  ['wraps it, and the consumer leaves', (next) => next().then(wrap)],
])("a handler's stream is freed if the interceptor %s", async (_name, around) => {
  const made = []
  const kinds = {
    node(run) {
      const stream = new PassThrough({ objectMode: true }).on('close', () => run.free())
      stream.write(1)
      return stream
    },
    web: (run) => new ReadableStream({ pull: (queue) => queue.enqueue(1), cancel: () => run.free() }),
    async *generator(run) {
      try {
        for (;;) yield 1
      } finally {
        run.free()
      }
    },
    iterator: (run) => ({
      [Symbol.asyncIterator]() {
        return this
      },
      next: async () => ({ value: 1 }),
      return: async () => run.free(),
    }),
  }
  async function feed([kind], { signal }) {
    const run = { signal, isFree: false, free: () => Object.assign(run, { isFree: true }) }
    made.push(run)
    return kinds[kind](await sleep(5, run))
  }
  const intercept = ({ method }, next) => (method === 'feed' ? around(next) : next())
  const { near, errors } = await peers({ methods: { feed }, intercept })
  for (const kind of Object.keys(kinds)) await first(near.stream('feed', [kind])).catch(() => {})
  await until(() => expect(made.filter(({ isFree, signal }) => isFree && signal.aborted)).toEqual(made))
  expect([made.length >= 4, errors]).toEqual([true, []])
})

test('a Node stream that fails while the interceptor holds it fails only its consumer', async () => {
  const error = new Error('no such file')
  const intercept = async (_request, next) => sleep(10, await next())
  const { near, errors } = await peers({ methods: { file: () => new PassThrough().destroy(error) }, intercept })
  expect(await readAll(near.stream('file'))).toMatchObject({ values: [], error: { code: -32603 } })
  expect(errors).toEqual([[error, 'file']])
})
