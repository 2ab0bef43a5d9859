// Programs about how a connection ends. `worksOn` lists the releases on which each gives the same.

import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import { setTimeout as sleep } from 'node:timers/promises'
import { codeOf, countAll, first, layer, portOf, range, serve, stopwatch, wirestack } from './setting.mjs'

const ALL = ['0.1.0', '0.2.0', '0.3.0']

async function sendParts(channel, count = 20) {
  for (const part of range(count)) await channel.send(await sleep(10, part))
}

/** The client sends its values, calls `end()` and reads. */
async function halfClose(handler, { values = ['question'], ...options } = {}) {
  const { server, errors, dial } = await serve(handler, options)
  const client = await dial()
  const lap = stopwatch()
  for (const value of values) await client.send(value)
  await client.end()
  const outcome = await countAll(client)
  await server.close()
  return [...outcome, errors, lap()]
}

const answerLate = (look) => async (channel) => {
  look(channel)
  await channel.send(await sleep(2000, await first(channel)))
}

export const PROGRAMS = {
  'a handler calls receive() and sends 50 rows, while its server closes': {
    worksOn: ['0.3.0'],
    gives: [50, 'clean', []],
    async run() {
      const { server, errors, dial } = await serve(async (channel) => {
        await channel.receive()
        for (const row of range(50)) await channel.send(await sleep(40, row))
      })
      const client = await dial()
      await client.send('query')
      return [...(await countAll(client, () => void server.close())), errors]
    },
  },

  'a handler awaits closed in the background, and sends 20 parts': {
    worksOn: ['0.3.0'],
    gives: [20, 'clean', [], 'soon'],
    run: () =>
      halfClose(async (channel) => {
        ;(async () => await channel.closed)()
        await first(channel)
        await sendParts(channel)
      }),
  },

  'a handler never reads, and sends 20 parts to a client that has ended': {
    worksOn: ['0.3.0'],
    gives: [20, 'clean', [], 'soon'],
    run: () => halfClose((channel) => sendParts(channel), { values: [] }),
  },

  'a channel on an HTTP/1 POST calls receive(), and sends 20 parts': {
    worksOn: ['0.3.0'],
    gives: 20,
    async run() {
      const server = http.createServer(async (readable, writable) => {
        const channel = wirestack.channel({ readable, writable }, layer)
        await channel.receive()
        await sendParts(channel)
      })
      const request = http.request({ port: await portOf(server), host: '127.0.0.1', method: 'POST', agent: false })
      const [response] = await once(request.end('"question"\n'), 'response')
      const values = wirestack.decodeAll(layer, await response.toArray())
      server.close()
      return values.length
    },
  },

  'a handler reads a topic, hangs a callback on closed and forwards a quiet bus': {
    worksOn: ['0.1.0', '0.3.0'],
    gives: ['clean', 'soon', []],
    async run() {
      const bus = new EventEmitter()
      const { server, errors, dial } = await serve(async (channel) => {
        const topic = await first(channel)
        const forward = (value) => channel.send(value)
        bus.on(topic, forward)
        await new Promise((resolve) => {
          channel.closed.then((error) => resolve(bus.off(topic, forward).emit('left', codeOf(error))))
        })
      })
      const client = await dial()
      const lap = stopwatch()
      client.send('news')
      const [[ending]] = await Promise.all([once(bus, 'left'), client.close()])
      await server.close()
      return [ending, lap(), errors]
    },
  },

  'a reconnect handler reads a greeting and reports every 30 s, and its server restarts': {
    worksOn: ['0.1.0', '0.3.0'],
    gives: ['soon', []],
    async run() {
      const reports = new EventEmitter()
      async function greet(channel) {
        await channel.send('welcome')
        for await (const _ of channel) reports.emit('report')
      }
      const { server, errors } = await serve(greet)
      const onError = (error) => error.code === 'ECONNREFUSED' || errors.push(codeOf(error))
      const client = wirestack.reconnect({ port: server.port, layer, onError }, async (channel) => {
        let isOpen = true
        channel.closed.then(() => (isOpen = false))
        for (await first(channel); isOpen; await sleep(30_000, null, { ref: false })) await channel.send(21.5)
      })
      await once(reports, 'report')
      const lap = stopwatch()
      await server.close()
      const again = await serve(greet, { port: server.port })
      await once(reports, 'report')
      await client.close()
      await again.server.close()
      return [lap(), [...errors, ...again.errors]]
    },
  },

  'a handler reads to the end, and then stores for longer than closeTimeout': {
    worksOn: ['0.1.0', '0.3.0'],
    gives: [0, 'clean', [], 'soon'],
    run: () => halfClose((channel) => countAll(channel).then(() => sleep(1500)), { closeTimeout: 500 }),
  },

  'a stdio server closes its RPC peer, while its parent keeps stdin open': {
    worksOn: ['0.1.0', '0.3.0'],
    gives: ['bye', 0, 'soon'],
    async run() {
      const program = `
        import { layer, wirestack } from '${new URL('setting.mjs', import.meta.url)}'
        const quit = async (_params, { reply, peer }) => reply('bye').then(() => peer.close())
        wirestack.rpc(wirestack.channel({ readable: process.stdin, writable: process.stdout }, layer), { methods: { quit } })`
      const child = spawn(process.execPath, ['--input-type=module', '-e', program])
      const exited = once(child, 'exit')
      child.stdin.write('{"jsonrpc":"2.0","id":1,"method":"quit"}\n')
      const [answer] = await once(child.stdout, 'data')
      const lap = stopwatch()
      return [JSON.parse(answer).result, (await exited)[0], lap()]
    },
  },

  'over an HTTP/2 stream, the client makes one call and closes': {
    worksOn: ['0.1.0', '0.3.0'],
    gives: [2, 'clean'],
    async run() {
      const server = http2.createServer()
      const session = http2.connect(`http://127.0.0.1:${await portOf(server)}`)
      const near = wirestack.rpc(
        wirestack.channel(session.request({ ':method': 'POST' }), layer, { closeTimeout: 1000 }),
      )
      const [stream] = await once(server, 'stream')
      stream.respond({ ':status': 200 })
      const far = wirestack.rpc(wirestack.channel(stream, layer), { methods: { twice: ([n]) => 2 * n } })
      const result = await near.call('twice', [1])
      await near.close()
      const ending = codeOf(await far.closed)
      session.close()
      server.close()
      return [result, ending]
    },
  },

  'a handler answers after 2 s': {
    worksOn: ['0.2.0', '0.3.0'],
    gives: [1, 'clean', [], 'soon'],
    run: () => halfClose(answerLate(() => {})),
  },

  'a handler with a callback on closed answers after 2 s': {
    worksOn: ['0.2.0', '0.3.0'],
    gives: [1, 'clean', [], 'soon'],
    run: () => halfClose(answerLate((channel) => channel.closed.then(() => {}))),
  },

  'a handler sends a summary after its loop has ended': {
    worksOn: ALL,
    gives: [1, 'clean', [], 'soon'],
    run: () => halfClose(async (channel) => channel.send(await countAll(channel))),
  },

  'a handler awaits closed and returns': {
    worksOn: ALL,
    gives: [1, 'clean', [], 'soon'],
    run: () =>
      halfClose(async (channel) => {
        await channel.send(await first(channel))
        await channel.closed
      }),
  },

  'a handler has returned, and a timer sends until closed resolves': {
    worksOn: ALL,
    gives: [5, 'clean', [], 'soon'],
    async run() {
      const { server, errors, dial } = await serve(async (channel) => {
        const timer = setInterval(channel.send.bind(channel), 20, await first(channel))
        channel.closed.then(() => clearInterval(timer))
      })
      const client = await dial()
      const lap = stopwatch()
      await client.send('ticks')
      const outcome = await countAll(client, (_tick, count) => count === 5 && client.close())
      await server.close()
      return [...outcome, errors, lap()]
    },
  },

  'a handler calls receive() and returns, and a timer answers': {
    worksOn: ['0.2.0', '0.3.0'],
    gives: [1, 'clean', [], 'soon'],
    run: () => halfClose(async (channel) => void setTimeout(channel.send.bind(channel), 100, await channel.receive())),
  },

  'a handler has read nothing, and feeds for ever until server.close()': {
    worksOn: ALL,
    gives: ['clean', [], 'soon'],
    async run() {
      const { server, errors, dial } = await serve((channel) => sendParts(channel, 1e5).catch(() => {}))
      const client = await dial()
      const lap = stopwatch()
      await client.send('hello')
      const [, ending] = await countAll(client, (_part, count) => count === 5 && void server.close())
      await server.close()
      return [ending, errors, lap()]
    },
  },

  'a client calls receive() for a greeting, and reports until closed resolves': {
    worksOn: ['0.2.0', '0.3.0'],
    gives: ['clean', [], 'soon'],
    async run() {
      const { server, errors, dial } = await serve((channel) => channel.send('welcome').then(() => countAll(channel)))
      const client = await dial()
      const timer = setInterval(client.send.bind(client), 50, await client.receive())
      await sleep(200)
      const lap = stopwatch()
      const [ending] = await Promise.all([client.closed.finally(() => clearInterval(timer)), server.close()])
      return [codeOf(ending), errors, lap()]
    },
  },

  'a client reads a greeting and reports until send rejects, and its server closes two seconds later': {
    worksOn: ['0.2.0'],
    gives: [true, [], 'soon'],
    async run() {
      let [sent, heard] = [0, 0]
      const { server, errors, dial } = await serve((channel) =>
        channel.send('welcome').then(() => countAll(channel, () => heard++)),
      )
      const client = await dial()
      await client.receive()
      const lap = stopwatch()
      const closing = sleep(2000).then(() => server.close())
      try {
        for (; ; sent++) await client.send(await sleep(200, 21.5))
      } catch {
        await closing
      }
      return [sent - heard < 2, errors, lap()]
    },
  },

  'a server greets, sends a job two seconds later and ends, and its client answers in 20 parts': {
    worksOn: ['0.3.0'],
    gives: [20, 'clean'],
    async run() {
      const answers = new EventEmitter()
      const { server, dial } = await serve(async (channel) => {
        await channel.send('welcome')
        await channel.send(await sleep(2000, 'job'))
        await channel.end()
        answers.emit('all', await countAll(channel))
      })
      const client = await dial()
      await client.receive()
      await first(client)
      const [[outcome]] = await Promise.all([once(answers, 'all'), sendParts(client)])
      await server.close()
      return outcome
    },
  },

  'a reconnect handler answers after 2 s, and its server has ended': {
    worksOn: ['0.2.0'],
    gives: [1, 'clean'],
    async run() {
      const answers = new EventEmitter()
      let connections = 0
      const { server } = await serve(async (channel) => {
        if (connections++ > 0) return
        await channel.send('job')
        await channel.end()
        answers.emit('all', await countAll(channel))
      })
      const client = wirestack.reconnect({ port: server.port, layer, onError() {} }, async (channel) => {
        await channel.send(await sleep(2000, await channel.receive()))
      })
      const [outcome] = await once(answers, 'all')
      await client.close()
      await server.close()
      return outcome
    },
  },
}
