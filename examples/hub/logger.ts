import { reconnect } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { type HubApi, type LoggerApi, layer, port } from './protocol.ts'

const id: string = process.argv[2] ?? 'node-logger'
let intervalMs: number = 60_000

function read(): { celsius: number } {
  return { celsius: 20 + Math.round(Math.random() * 50) / 10 }
}

reconnect({ port, layer, maxDelay: 2000 }, async (channel) => {
  let timer: NodeJS.Timeout | undefined

  function reportEvery({ ms }: { ms: number }): void {
    intervalMs = ms
    clearInterval(timer)
    timer = setInterval(() => hub.notify('report', read()), ms)
  }

  const hub = rpc<HubApi, LoggerApi>(channel, { methods: { read, setInterval: reportEvery } })
  hub.closed.then(() => clearInterval(timer))
  reportEvery({ ms: intervalMs })
  await hub.call('register', { id })
})
