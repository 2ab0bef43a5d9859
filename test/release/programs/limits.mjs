// Programs that are slow, large or busy, and sound. `flags` are for Node.

import { AsyncLocalStorage } from 'node:async_hooks'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { countAll, layer, range, serve, wirestack } from './setting.mjs'

const { rpc } = wirestack

/** Both ends of an RPC connection. `attach` makes the server's. */
async function withPeer(attach, use, options) {
  const { server, dial } = await serve((channel) => void attach(channel))
  const peer = rpc(await dial(), options)
  const result = await use(peer)
  await peer.close()
  await server.close()
  return result
}

export const PROGRAMS = {
  'an echo client sends 600 values of 100 KB while it reads, and its reader pauses for 45 s': {
    worksOn: ['0.1.0', '0.3.0'],
    gives: [600, 'clean', []],
    async run() {
      const { server, errors, dial } = await serve((channel) => countAll(channel, (value) => channel.send(value)))
      const client = await dial()
      const reading = countAll(client, (_value, count) => count === 10 && sleep(45_000))
      for (const _ of range(600)) await client.send('x'.repeat(100_000))
      await client.end()
      const outcome = await reading
      await server.close()
      return [...outcome, errors]
    },
  },

  'with a concurrency of 4, handlers of 9 s and one unrelated open call, 5 run at most': {
    worksOn: ['0.1.0', '0.3.0'],
    gives: true,
    run() {
      let [running, most] = [0, 0]
      async function work() {
        most = Math.max(most, ++running)
        await sleep(9000, null, { ref: false })
        running--
      }
      function attach(channel) {
        const peer = rpc(channel, { methods: { work }, concurrency: 4 })
        sleep(200).then(() => peer.call('never').catch(() => {}))
        sleep(10_000).then(() => peer.close())
      }
      async function use(peer) {
        await Promise.allSettled(range(30).map(() => peer.call('work')))
        return most >= 4 && most <= 5
      }
      return withPeer(attach, use, { methods: { never: (_params, { signal }) => once(signal, 'abort') } })
    },
  },

  'under a 256 MiB heap, 40 clients each fetch 8 MB': {
    worksOn: ['0.1.0', '0.3.0'],
    flags: ['--max-old-space-size=256'],
    gives: [40, []],
    async run() {
      const body = 'x'.repeat(8e6)
      const { server, errors, dial } = await serve((channel) => channel.send(body).then(() => channel.close()))
      const clients = await Promise.all(range(40).map(() => dial()))
      await sleep(2000)
      let fetched = 0
      for (const client of clients) await countAll(client, (value) => (fetched += value.length / 8e6))
      await server.close()
      return [fetched, errors]
    },
  },

  "handlers have the context in which rpc() was called, and never another request's": {
    worksOn: ['0.1.0', '0.3.0'],
    gives: ['tenant', 'tenant', 'tenant', 'tenant'],
    run() {
      const storage = new AsyncLocalStorage()
      const methods = { now: () => storage.getStore(), later: () => sleep(5).then(() => storage.getStore()) }
      const attach = (channel) => storage.run('tenant', () => rpc(channel, { methods, concurrency: 1 }))
      return withPeer(attach, (peer) => Promise.all(['now', 'later', 'later', 'now'].map((name) => peer.call(name))))
    },
  },

  'three calls, and then a synchronous pause that is longer than their timeout': {
    worksOn: ['0.3.0'],
    gives: [0, 1, 2],
    async run() {
      const program = `
        const { setTimeout: sleep } = await import('node:timers/promises')
        const { serve, wirestack } = await import('${new URL('setting.mjs', import.meta.url)}')
        const { server } = await serve((channel) => void wirestack.rpc(channel, { methods: { same: ([n]) => sleep(100, n) } }))
        process.on('disconnect', () => server.close()).send(server.port)`
      const child = fork('-e', [program], { execArgv: ['--input-type=module'] })
      const [port] = await once(child, 'message')
      const peer = rpc(await wirestack.connect({ port, layer }), { timeout: 2000 })
      const calls = range(3).map((n) => peer.call('same', [n]).catch(({ code }) => code))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500)
      const results = await Promise.all(calls)
      await peer.close()
      child.disconnect()
      return results
    },
  },
}
