// Ordinary programs that use only what the manual of 0.2.0 describes.

import { EventEmitter, once } from 'node:events'
import http from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { codeOf, countAll, layer, portOf, range, serve, stopwatch, wirestack } from './setting.mjs'

const { channel, parseStack, rpc } = wirestack
const worksOn = ['0.2.0', '0.3.0']

export const PROGRAMS = {
  'twelve clients each upload a megabyte within a small budget, and stay connected': {
    worksOn,
    gives: [12, []],
    async run() {
      const store = (client) => countAll(client, (upload) => client.send(upload.length))
      const { server, errors, dial } = await serve(store, { maxMemoryBytes: 8e6 })
      let stored = 0
      for (const _ of range(12)) {
        const client = await dial()
        await client.send('x'.repeat(1e6))
        stored += (await client.receive()) / 1e6
      }
      await server.close()
      return [stored, errors]
    },
  },

  'a handler answers in a loop of receive(), until the client or the server closes': {
    worksOn,
    gives: [[2, 4], 'clean', [], 'soon'],
    async run() {
      const { server, errors, dial } = await serve(async (client) => {
        try {
          for (;;) await client.send(2 * (await client.receive()))
        } catch (error) {
          if (error.code !== 'CLOSED') throw error
        }
      })
      const [clients, lap] = [[await dial(), await dial()], stopwatch()]
      const answers = await Promise.all(clients.map((client, i) => client.send(i + 1).then(() => client.receive())))
      await Promise.all([clients[0].close(), server.close()])
      return [answers, codeOf(await clients[1].closed), errors, lap()]
    },
  },

  'after a greeting, both ends switch to compressed RPC': {
    worksOn,
    gives: [3, 'clean', [], 'soon'],
    async run() {
      const { server, errors, dial } = await serve(async (greeter, socket) => {
        const spec = await greeter.receive()
        greeter.send('OK')
        await rpc(channel(socket, parseStack(spec)), { methods: { add: ([a, b]) => a + b } }).closed
      })
      const [greeter, lap] = [await dial(), stopwatch()]
      await greeter.send('cbor,length-prefix,deflate')
      await greeter.receive()
      const peer = rpc(channel(await greeter.detach(), parseStack('cbor,length-prefix,deflate')))
      const sum = await peer.call('add', [1, 2])
      await Promise.all([peer.close(), server.close()])
      return [sum, codeOf(await peer.closed), errors, lap()]
    },
  },

  'after a header, the handler detaches and reads a raw file from the socket': {
    worksOn,
    gives: ['notes.txt has 300000 bytes', [], 'soon'],
    async run() {
      const events = new EventEmitter()
      const { server, errors, dial } = await serve(async (greeter) => {
        const name = await greeter.receive()
        await greeter.send('go on')
        const file = Buffer.concat(await (await greeter.detach()).toArray())
        events.emit('file', `${name} has ${file.length} bytes`)
      })
      const [client, lap] = [await dial(), stopwatch()]
      await client.send('notes.txt')
      await client.receive()
      void (await client.detach()).resume().end(Buffer.alloc(300_000))
      const [report] = await once(events, 'file')
      await server.close()
      return [report, errors, lap()]
    },
  },

  'an export fails half way, and its client can tell': {
    worksOn,
    gives: [10, 'CLOSED', ['DISK'], 'soon'],
    async run() {
      const { server, errors, dial } = await serve(async (client) => {
        for (const row of range(await client.receive())) await client.send(row)
        throw Object.assign(new Error('the disk has failed'), { code: 'DISK' })
      })
      const [client, lap] = [await dial(), stopwatch()]
      await client.send(10)
      await client.end()
      const outcome = await countAll(client)
      await server.close()
      return [...outcome, errors, lap()]
    },
  },

  'a client aborts an endless download, which stops the handler': {
    worksOn,
    gives: [['CLOSED'], 'soon'],
    async run() {
      const { server, errors, dial } = await serve(async (client) => {
        for (const size = await client.receive(); ; ) await client.send('x'.repeat(size))
      })
      const [client, lap] = [await dial(), stopwatch()]
      await client.send(10_000)
      await countAll(client, (_part, count) => count === 50 && client.abort())
      await server.close()
      return [[...new Set(errors)], lap()]
    },
  },

  'reconnect leaves a frozen server at receiveTimeout, and gets its answer from the next': {
    worksOn,
    gives: ['pong', ['TIMEOUT'], 'soon'],
    async run() {
      let connections = 0
      const { server } = await serve((client) => {
        const isFrozen = ++connections === 1
        return countAll(client, () => isFrozen || client.send('pong'))
      })
      const [errors, events, lap] = [new Set(), new EventEmitter(), stopwatch()]
      const options = { port: server.port, layer, receiveTimeout: 700, onError: (error) => errors.add(codeOf(error)) }
      const client = wirestack.reconnect(options, async (channel) => {
        await channel.send('ping')
        for await (const answer of channel) events.emit('answer', answer)
      })
      const [answer] = await once(events, 'answer')
      await Promise.all([client.close(), server.close()])
      return [answer, [...errors], lap()]
    },
  },

  'a language client cancels one search, and shutdown stops another': {
    worksOn,
    gives: [['AbortError', 'stopped'], 2, [], 'soon'],
    async run() {
      let stopped = 0
      async function search(_params, { signal }) {
        await once(signal, 'abort')
        stopped++
        return 'stopped'
      }
      const methods = { search, ping() {} }
      const { server, errors, dial } = await serve((channel) => void rpc(channel, { methods, dialect: 'lsp' }))
      const [peer, lap, typing] = [rpc(await dial(), { dialect: 'lsp' }), stopwatch(), new AbortController()]
      const searches = [
        peer.call('search', [], { signal: typing.signal }).catch(({ name }) => name),
        peer.call('search'),
      ]
      await peer.call('ping')
      typing.abort()
      await peer.call('ping')
      await server.close()
      return [await Promise.all(searches), stopped, errors, lap()]
    },
  },

  'an HTTP handler sums an upload for fetch(), and answers after its loop': {
    worksOn,
    gives: [['4950\n', '4950\n'], 'soon'],
    async run() {
      const server = http.createServer(async (readable, writable) => {
        const client = channel({ readable, writable }, layer, { allowHalfOpen: true })
        let sum = 0
        for await (const n of client) sum += n
        await client.send(await sleep(50, sum))
        await client.close()
      })
      const url = `http://127.0.0.1:${await portOf(server)}`
      const post = async () => (await fetch(url, { method: 'POST', body: `${range(100).join('\n')}\n` })).text()
      const answers = [await post(), await post()]
      const lap = stopwatch()
      await once(server.close(), 'close')
      return [answers, lap()]
    },
  },

  'a worker takes a job with receive(), and answers after the dispatcher has ended': {
    worksOn,
    gives: [[42], 'clean', [], 'soon'],
    async run() {
      const results = []
      const { server, errors, dial } = await serve(async (worker) => {
        await worker.send(21)
        await worker.end()
        for await (const result of worker) results.push(result)
      })
      const [dispatcher, lap] = [await dial(), stopwatch()]
      const job = await dispatcher.receive()
      await dispatcher.send(await sleep(200, 2 * job))
      const ending = codeOf(await dispatcher.closed)
      await server.close()
      return [results, ending, errors, lap()]
    },
  },
}
