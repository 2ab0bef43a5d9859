// Ordinary programs that use only what the manual of 0.1.0 describes.

import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import net from 'node:net'
import { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { WebSocket, WebSocketServer } from 'ws'
import { codeOf, countAll, first, layer, portOf, range, serve, stopwatch, wirestack } from './setting.mjs'

const { channel, rpc } = wirestack
const worksOn = ['0.1.0', '0.3.0']

export const PROGRAMS = {
  'a chat room tells its members who has left': {
    worksOn,
    gives: [['ann joined', 'bob joined', 'bob: hi', 'bob left'], [], 'soon'],
    async run() {
      const members = new Set()
      const tell = (line) => Promise.allSettled([...members].map((member) => member.send(line)))
      const { server, errors, dial } = await serve(async (member) => {
        const name = await first(member)
        members.add(member)
        member.closed.then(() => members.delete(member) && tell(`${name} left`))
        await tell(`${name} joined`)
        for await (const line of member) await tell(`${name}: ${line}`)
      })
      const [ann, bob, lap] = [await dial(), await dial(), stopwatch()]
      await ann.send('ann')
      const heard = [await first(ann)]
      for (const line of ['bob', 'hi']) await bob.send(line)
      await bob.end()
      await countAll(bob)
      await countAll(ann, (line) => heard.push(line) === 4 && ann.close())
      await server.close()
      return [heard, errors, lap()]
    },
  },

  'a proxy relays both ways between two stacks, and passes each end on': {
    worksOn,
    gives: [500, 'clean', [], 'soon'],
    async run() {
      const packed = wirestack.parseStack('cbor,length-prefix,deflate')
      const origin = await serve((client) => countAll(client, (value) => client.send(value)), { layer: packed })
      const relay = (from, to) => countAll(from, (value) => to.send(value)).then(() => to.end())
      async function handle(client) {
        const upstream = await origin.dial({ layer: packed })
        await Promise.all([relay(client, upstream), relay(upstream, client)])
      }
      const proxy = await serve(handle, { allowHalfOpen: true })
      const [client, lap] = [await proxy.dial(), stopwatch()]
      for (const n of range(500)) client.send({ n })
      await client.end()
      const outcome = await countAll(client)
      await Promise.all([proxy.server.close(), origin.server.close()])
      return [...outcome, [...proxy.errors, ...origin.errors], lap()]
    },
  },

  'a server turns a wrong password away, while the client is still sending': {
    worksOn,
    gives: ['denied', [], 'soon'],
    async run() {
      const { server, errors, dial } = await serve(async (client) => {
        if ((await first(client)) !== 'secret') await client.send('denied').then(() => client.close())
      })
      const [client, lap] = [await dial(), stopwatch()]
      for (const value of ['guess', ...range(100)]) client.send(value)
      const answer = await first(client)
      await Promise.all([client.close(), server.close()])
      return [answer, errors, lap()]
    },
  },

  'a collector skips bad lines from a plain socket, and has stored the rest when it ends': {
    worksOn,
    gives: [[1, 2, 3], 1, [], 'soon'],
    async run() {
      const [stored, skipped] = [[], []]
      const store = async (value) => stored.push(await sleep(100, value))
      const { server, errors } = await serve((client) => countAll(client, store), {
        onBadMessage: (error) => skipped.push(error),
      })
      const lap = stopwatch()
      await net.connect(server.port, '127.0.0.1').end('1\noops\n2\n3\n').toArray()
      const atEnd = [...stored]
      await server.close()
      return [atEnd, skipped.length, errors, lap()]
    },
  },

  // The client's close() looks like the end of a question, so today the feed goes on for the client's closeTimeout.
  'a feed has read its topic, and sends until send() rejects': {
    worksOn,
    gives: ['CLOSED', 'soon'],
    async run() {
      const events = new EventEmitter()
      const { server, dial } = await serve(async (client) => {
        const topic = await first(client)
        try {
          for (;;) await client.send(await sleep(10, topic))
        } catch (error) {
          events.emit('stopped', codeOf(error))
        }
      })
      const [client, lap] = [await dial({ closeTimeout: 500 }), stopwatch()]
      await client.send('news')
      const [[why]] = await Promise.all([once(events, 'stopped'), first(client).then(() => client.close())])
      await server.close()
      return [why, lap()]
    },
  },

  'a parent gives jobs to a child over stdio, ends, and reads every result': {
    worksOn,
    gives: [200, 'clean', 0, 'soon'],
    async run() {
      const program = `
        import { layer, wirestack } from '${new URL('setting.mjs', import.meta.url)}'
        const parent = wirestack.channel({ readable: process.stdin, writable: process.stdout }, layer)
        for await (const job of parent) await parent.send(job * 2)`
      const child = spawn(process.execPath, ['--input-type=module', '-e', program])
      const exited = once(child, 'exit')
      const worker = channel({ readable: child.stdout, writable: child.stdin }, layer)
      for (const job of range(200)) await worker.send(job)
      await worker.end()
      await first(worker)
      const lap = stopwatch()
      const [count, ending] = await countAll(worker)
      return [count + 1, ending, (await exited)[0], lap()]
    },
  },

  'over a WebSocket that is still connecting, a call reports its progress': {
    worksOn,
    gives: [[0, 1, 2, 'built'], 'clean', 'clean', 'soon'],
    async run() {
      const packed = wirestack.parseStack('json,deflate')
      const server = new WebSocketServer({ port: 0, host: '127.0.0.1' })
      await once(server, 'listening')
      const [seen, lap] = [[], stopwatch()]
      const socket = new WebSocket(`ws://127.0.0.1:${server.address().port}`)
      const near = rpc(channel(socket, packed), { methods: { progress: ([n]) => void seen.push(n) } })
      const result = near.call('build')
      async function build(_params, { peer }) {
        for (const n of range(3)) await peer.notify('progress', [n])
        return 'built'
      }
      const far = rpc(channel((await once(server, 'connection'))[0], packed), { methods: { build } })
      seen.push(await result)
      await near.close()
      const endings = [await near.closed, await far.closed].map(codeOf)
      server.close()
      return [seen, ...endings, lap()]
    },
  },

  'a hub calls its logger, drops it, and calls it again when it is back': {
    worksOn,
    gives: [[1, 2], [], 'soon'],
    async run() {
      const [readings, events, lap] = [[], new EventEmitter(), stopwatch()]
      const { server, errors } = await serve(async (channel) => {
        const logger = rpc(channel)
        readings.push(await logger.call('read'))
        await logger.close()
        if (readings.length === 2) events.emit('done')
      })
      let count = 0
      const options = { port: server.port, layer, minDelay: 200, onError: (error) => errors.push(codeOf(error)) }
      const client = wirestack.reconnect(
        options,
        (channel) => rpc(channel, { methods: { read: () => ++count } }).closed,
      )
      await once(events, 'done')
      await Promise.all([client.close(), server.close()])
      return [readings, errors, lap()]
    },
  },

  'a method replies, and then closes its own server while another call is running': {
    worksOn,
    gives: [['finished', 'stopping'], 'clean', [], 'soon'],
    async run() {
      const methods = {
        work: () => sleep(300, 'finished'),
        stop: (_params, { reply }) => reply('stopping').then(() => void server.close()),
      }
      const { server, errors, dial } = await serve((channel) => rpc(channel, { methods }).closed)
      const [peer, lap] = [rpc(await dial()), stopwatch()]
      const answers = await Promise.all([peer.call('work'), peer.call('stop')])
      const ending = codeOf(await peer.closed)
      await server.close()
      return [answers, ending, errors, lap()]
    },
  },

  'a client on Web streams sends a batch, gives up on a slow call, and carries on': {
    worksOn,
    gives: [['fulfilled', 'rejected'], 'TIMEOUT', 6, 'soon'],
    async run() {
      const methods = { twice: ([n]) => 2 * n, slow: () => sleep(300) }
      const server = net.createServer((socket) => rpc(channel(socket, layer), { methods }))
      const peer = rpc(channel(Duplex.toWeb(net.connect(await portOf(server), '127.0.0.1')), layer))
      const lap = stopwatch()
      const outcomes = await peer.batch([{ method: 'twice', params: [1] }, { method: 'missing' }])
      const late = await peer.call('slow', [], { timeout: 20 }).catch(codeOf)
      const result = await peer.call('twice', [3])
      await peer.close()
      await once(server.close(), 'close')
      return [outcomes.map(({ status }) => status), late, result, lap()]
    },
  },
}
