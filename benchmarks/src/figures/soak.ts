// 2,000 RPC clients that call, stream and hear broadcasts for a minute, with resets, kills and slow readers.

import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { broadcast, type Channel, type Layer, parseStack, WireError } from 'wirestack'
import { listen, reconnect } from 'wirestack/node'
import { type RpcContext, type RpcPeer, rpc } from 'wirestack/rpc'
import type { Figure } from '../figure.ts'

const PROCESSES: number = 8
const CLIENTS_EACH: number = 250
const SOAK_MS: number = 60_000
const WARM_UP_MS: number = 15_000
/** Node accepts one connection in each turn of its loop, so a server with no time to spare would never have them all. */
const PAUSE_MS: number = 6000
const KILL_EVERY_MS: number = 10_000
const BROADCAST_EVERY_MS: number = 3000
const LAYER: Layer = parseStack('json,length-prefix,deflate')

/** The outcomes of calls, streams and broadcasts. `open` is how many more calls and streams were begun than have ended. */
const OUTCOMES = ['right', 'streamed', 'heard', 'failed', 'wrong'] as const
type Outcome = (typeof OUTCOMES)[number]
type Tally = Record<Outcome | 'open', number>

const emptyTally = (): Tally => ({ right: 0, streamed: 0, heard: 0, failed: 0, wrong: 0, open: 0 })
const below = (limit: number): number => Math.floor(Math.random() * limit)
const answerTo = (token: number, size: number): string => `${token} `.repeat(size)

async function callOnce(peer: RpcPeer): Promise<Outcome> {
  const [token, size] = [below(1e9), below(50) === 0 ? 20_000 : below(20)]
  const answer = await peer.call(below(4) === 0 ? 'slow' : 'quick', [token, size])
  return answer === answerTo(token, size) ? 'right' : 'wrong'
}

/** Reads a stream, and leaves one in four in the middle. */
async function streamOnce(peer: RpcPeer): Promise<Outcome> {
  const [token, length] = [below(1e9), below(100)]
  const leavesAt = below(4) === 0 ? length >> 1 : Infinity
  let count = 0
  for await (const row of peer.stream('rows', [token, length])) {
    if (row !== answerTo(token, count++ % 5)) return 'wrong'
    if (count > leavesAt) return 'streamed'
  }
  return count === length ? 'streamed' : 'wrong'
}

/** One process of clients. It reports what is new each second, and once more when it has been told to stop. */
export async function soakClients(port: string): Promise<void> {
  let tally = emptyTally()

  async function converse(channel: Channel, socket: Socket): Promise<void> {
    let lastNews: number | undefined
    /** Nobody is passed over and kept, so the broadcasts that a connection hears have no gap. */
    function news([number, text]: [number, string]): void {
      tally[number === (lastNews ?? number - 1) + 1 && text === answerTo(number, 20) ? 'heard' : 'wrong']++
      lastNews = number
    }
    const peer = rpc(channel, { methods: { size: ([size]) => size, news }, timeout: 20_000, onError() {} })

    async function call(): Promise<void> {
      tally.open++
      const outcome = await (below(8) === 0 ? streamOnce : callOnce)(peer).catch(
        (error): Outcome =>
          error instanceof WireError && ['CLOSED', 'TIMEOUT'].includes(error.code) ? 'failed' : 'wrong',
      )
      tally.open--
      tally[outcome]++
    }

    while (socket.writable) {
      const calls = Array.from({ length: 1 + below(3) }, call)
      const mischief = below(100)
      if (mischief === 0) socket.resetAndDestroy()
      else if (mischief === 1) channel.abort()
      else if (mischief < 5) sleep(3000, socket.pause()).then(() => socket.resume())
      await Promise.all([...calls, sleep(below(PAUSE_MS))])
    }
  }

  const options = { port: Number(port), layer: LAYER, maxDelay: 1000, onError() {} }
  const clients = Array.from({ length: CLIENTS_EACH }, () => reconnect(options, converse))
  const report = (): Promise<unknown> => {
    const news = tally
    tally = emptyTally()
    return new Promise((resolve) => process.send?.(news, resolve))
  }
  const timer = setInterval(report, 1000)
  process.on('disconnect', () => process.exit())
  await once(process, 'message')
  await Promise.allSettled(clients.map((client) => client.close()))
  clearInterval(timer)
  await sleep(100)
  await report()
  process.exit()
}

/** Runs the clients for a time. Only those that were not killed can say how many of their calls are still open. */
async function torment(port: number, duration: number): Promise<Tally> {
  const total = emptyTally()
  const open = new Map<ChildProcess, number>()

  function start(): ChildProcess {
    const child = fork(fileURLToPath(import.meta.url), ['--job', 'soak clients', String(port)])
    return child.on('message', (news: Tally) => {
      for (const outcome of OUTCOMES) total[outcome] += news[outcome]
      open.set(child, (open.get(child) ?? 0) + news.open)
    })
  }

  const children = Array.from({ length: PROCESSES }, start)
  for (let left = duration; left > 0; left -= KILL_EVERY_MS) {
    await sleep(Math.min(left, KILL_EVERY_MS))
    if (left > KILL_EVERY_MS) children.splice(below(PROCESSES), 1, start())[0].kill('SIGKILL')
  }
  for (const child of children) child.send('stop')
  await Promise.all(children.map((child) => once(child, 'close')))
  return { ...total, open: children.reduce((sum, child) => sum + (open.get(child) ?? 0), 0) }
}

async function heldMiB(): Promise<number> {
  for (let i = 0; i < 3; i++) await sleep(500, globalThis.gc?.())
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return (heapUsed + arrayBuffers) / 2 ** 20
}

export async function soak(): Promise<Figure[]> {
  const methods = {
    quick: ([token, size]: number[]): string => answerTo(token, size),
    async slow([token, size]: number[], { peer, signal }: RpcContext): Promise<string> {
      await sleep(below(200), undefined, { signal })
      return answerTo(token, (await peer.call('size', [size])) as number)
    },
    async *rows([token, length]: number[], { signal }: RpcContext): AsyncIterable<string> {
      for (let n = 0; n < length && !signal.aborted; n++) {
        if (n === 50) await sleep(below(200))
        yield answerTo(token, n % 5)
      }
    },
  }
  const connected = new Set<Channel>()
  let [most, newsCount] = [0, 0]
  const timer = setInterval(() => {
    const news = { jsonrpc: '2.0', method: 'news', params: [++newsCount, answerTo(newsCount, 20)] }
    for (const slow of broadcast(connected, news)) slow.abort()
  }, BROADCAST_EVERY_MS)
  const server = await listen({ port: 0, layer: LAYER, keepAlive: 1000, onError() {} }, async (channel) => {
    most = Math.max(most, connected.add(channel).size)
    await rpc(channel, { methods, onError() {} }).closed
    connected.delete(channel)
  })

  /** A client that was killed in mid-handshake is found only by keep-alive. */
  async function heldAtRest(): Promise<number> {
    for (let i = 0; i < 30 && connected.size > 0; i++) await sleep(1000)
    return heldMiB()
  }

  await torment(server.port, WARM_UP_MS)
  const before = await heldAtRest()
  most = 0
  const { right, streamed, heard, failed, wrong, open } = await torment(server.port, SOAK_MS)
  const after = await heldAtRest()
  const left = connected.size
  clearInterval(timer)
  await server.close()
  const count = (number: number): string => number.toLocaleString('en-US')
  return [
    {
      what: `Calls, streams and broadcasts of ${count(PROCESSES * CLIENTS_EACH)} clients in a minute of resets, kills and slow readers`,
      value: `${count(right)} calls, ${count(streamed)} streams and ${count(heard)} broadcasts right, ${count(failed)} failed with their connection, ${wrong} wrong, ${open} never settled; ${count(most)} were connected at the peak`,
      target: 'none wrong or unsettled',
      isMet:
        wrong === 0 && open === 0 && Math.min(right, streamed, heard) > 0 && most >= 0.9 * PROCESSES * CLIENTS_EACH,
    },
    {
      what: "The server's heap and buffers before and after that minute",
      value: `${before.toFixed(1)} MiB and ${after.toFixed(1)} MiB, with ${left} connections left`,
      target: 'within 2 MiB',
      isMet: after - before < 2 && left === 0,
    },
  ]
}
