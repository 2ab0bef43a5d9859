// What each end does in each case. It is plain JavaScript, because one end may be another process or another runtime.
// An end gets `open(options)`, which makes a channel on its transport, and gives a report.

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const outcome = (promise) =>
  promise.then(
    (value) => value?.code ?? 'fine',
    (error) => error.code ?? 'failed',
  )

async function readAll(channel, onValue = () => {}) {
  const values = []
  const read = async () => {
    for await (const value of channel) values.push((await onValue(value)) ?? value)
  }
  return { ending: await outcome(read()), values }
}

const reader = ({ open }) => readAll(open())

export const CASES = {
  'a conversation ends well for both': [
    async ({ open }) => {
      const channel = open()
      channel.send('ping')
      const answer = await channel.receive()
      await channel.end()
      return { answer, ...(await readAll(channel)), closed: await outcome(channel.closed) }
    },
    async ({ open }) => {
      const channel = open()
      return {
        ...(await readAll(channel, (value) => channel.send(`${value}?`))),
        closed: await outcome(channel.closed),
      }
    },
  ],

  'flush() and close() resolve': [
    async ({ open }) => {
      const channel = open()
      channel.send(1)
      const flushed = await outcome(channel.flush())
      channel.send(2)
      return [flushed, await outcome(channel.close()), await outcome(channel.closed)]
    },
    reader,
  ],

  'an answer follows the end of the question': [
    async ({ open }) => {
      const channel = open()
      channel.send('question')
      await channel.end()
      return { ...(await readAll(channel)), closed: await outcome(channel.closed) }
    },
    async ({ open }) => {
      const channel = open({ allowHalfOpen: true })
      await readAll(channel)
      await sleep(20)
      channel.send('answer')
      return [await outcome(channel.close()), await outcome(channel.closed)]
    },
  ],

  'a peer that acknowledges each value gets them all after close()': [
    async ({ open }) => {
      const channel = open()
      for (let i = 0; i < 5000; i++) await channel.send(`${i}`.padEnd(100))
      return outcome(channel.close())
    },
    async ({ open }) => {
      const channel = open()
      const { ending, values } = await readAll(channel, async (value) => {
        channel.send(value)
        if (value % 500 === 0) await sleep(5)
      })
      return { ending, count: values.length }
    },
  ],

  'a late reader gets more than any buffer holds': [
    async ({ open }) => {
      const channel = open()
      for (const size of [3_000_000, 1, 3_000_000]) await channel.send('x'.repeat(size))
      return outcome(channel.close())
    },
    async ({ open }) => {
      const channel = open()
      await sleep(100)
      return readAll(channel, (value) => value.length)
    },
  ],

  'abort() sends what was accepted, and then a failure': [
    async ({ open }) => {
      const channel = open()
      for (const size of [1, 2_000_000]) channel.send('x'.repeat(size))
      await channel.abort({ code: 'OURS' })
      return outcome(channel.closed)
    },
    async ({ open }) => {
      const channel = open()
      await sleep(100)
      return readAll(channel, (value) => value.length)
    },
  ],

  'nothing follows a refusal that was ignored': [
    async ({ open }) => {
      const channel = open()
      for (const value of [1, 2n, 3]) channel.send(value)
      return [await outcome(channel.close()), await outcome(channel.closed)]
    },
    reader,
  ],

  'a silent peer meets receiveTimeout, and sees that as a failure': [
    async ({ open }) => {
      const channel = open({ receiveTimeout: 400 })
      await channel.send(1)
      return readAll(channel)
    },
    reader,
  ],

  'a second channel goes on where the first stopped': [
    async ({ open, lines }) => {
      lines().send('OK')
      const channel = open()
      for (const value of [1, 2]) channel.send(value)
      return outcome(channel.close())
    },
    async ({ open, lines }) => {
      const greeter = lines()
      await sleep(50)
      return { greeting: await greeter.receive(), ...(await readAll(open())) }
    },
  ],

  'detach() gives the transport back open': [
    async ({ open, lines }) => {
      const greeter = lines()
      greeter.send('OK')
      await greeter.receive()
      const channel = open({}, await greeter.detach())
      return readAll(channel, (value) => channel.send(value + 1))
    },
    async ({ open, lines }) => {
      const greeter = lines()
      await greeter.receive()
      greeter.send('OK')
      const transport = await greeter.detach()
      await sleep(50)
      const channel = open({}, transport)
      channel.send(1)
      return [await channel.receive(), await outcome(channel.close())]
    },
  ],

  "calls go both ways, and a handler's signal fires when its caller goes": [
    async ({ open, rpc }) => {
      const peer = rpc(open(), { methods: { name: () => 'world' } })
      const waiting = outcome(peer.call('wait'))
      return [await peer.call('greet'), await outcome(peer.close()), await waiting]
    },
    ({ open, rpc }) =>
      new Promise((resolve) => {
        const greet = async (_params, { peer }) => `hello, ${await peer.call('name')}`
        const wait = (_params, { signal }) =>
          new Promise((done) => signal.addEventListener('abort', () => done(resolve('aborted'))))
        rpc(open(), { methods: { greet, wait } })
      }),
  ],
}

/** Runs one end of a case. */
export function play({ channel, parseStack, rpc }, transport, { name, end, spec }) {
  const open = (options, given = transport) => channel(given, parseStack(spec), { allowHalfOpen: false, ...options })
  return CASES[name][end]({ open, rpc, lines: () => channel(transport, parseStack('text,lines')) })
}
