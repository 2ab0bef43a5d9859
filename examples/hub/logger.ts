import { setTimeout as sleep } from 'node:timers/promises'
import { connect } from 'wirestack/node'
import { RpcError, type RpcPeer, rpc } from 'wirestack/rpc'
import { type HubApi, type LoggerApi, layer, port, type Reading } from './protocol.ts'

const id: string = process.argv[2] ?? 'node-logger'
const hubs: URL[] = (process.env.HUBS ?? `127.0.0.1:${port}`).split(',').map((hub) => new URL(`tcp://${hub}`))
const heartbeatMs: number = Number(process.env.HEARTBEAT_MS ?? 5000)
let intervalMs: number = 60_000

function read(): { celsius: number } {
  return { celsius: 20 + Math.round(Math.random() * 50) / 10 }
}

/** A real logger has these on disk: one for each minute of the last day. */
const stored: Reading[] = Array.from({ length: 1440 }, (_, i) => ({
  time: Date.now() - (1440 - i) * 60_000,
  ...read(),
}))

async function* readings({ since = 0 }: { since?: number }): AsyncIterable<Reading> {
  for (const reading of stored) if (reading.time >= since) yield reading
}

/** Works for one hub until it hangs up, or has been silent for three heartbeats. */
async function serve(address: URL): Promise<void> {
  const patience = { timeout: 3 * heartbeatMs, receiveTimeout: 3 * heartbeatMs }
  const channel = await connect({ host: address.hostname, port: Number(address.port), layer, ...patience })
  const hub: RpcPeer<HubApi> = rpc<HubApi, LoggerApi>(channel, {
    methods: { read, readings, setInterval: reportEvery },
  })
  // A ping only makes the hub speak. If it does not, receiveTimeout ends the channel.
  const heartbeat = setInterval(() => hub.call('ping').catch(() => {}), heartbeatMs)
  let reports: NodeJS.Timeout | undefined

  function reportEvery({ ms }: { ms: number }): void {
    if (!(typeof ms === 'number' && ms >= 1 && ms < 2 ** 31)) throw new RpcError(-32602, 'ms must be a number from 1')
    intervalMs = ms
    clearInterval(reports)
    reports = setInterval(() => hub.notify('report', read()), ms)
  }

  try {
    reportEvery({ ms: intervalMs })
    await hub.call('register', { id })
    const fault = await hub.closed
    if (fault) throw fault
  } catch (error) {
    channel.abort(error)
    throw error
  } finally {
    clearInterval(heartbeat)
    clearInterval(reports)
  }
}

for (;;) {
  for (const address of hubs) {
    await serve(address).catch((error) => console.error(`${address.host}: ${error}`))
    // The jitter keeps the loggers of a hub that has died from all arriving at the next together.
    await sleep(200 + Math.random() * 400)
  }
}
