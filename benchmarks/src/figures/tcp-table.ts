// On Linux, abort() reads the system's table of TCP sockets to learn when its last bytes have arrived.

import { once } from 'node:events'
import { type AddressInfo, connect, createServer } from 'node:net'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { channel, parseStack } from 'wirestack'
import { quantile } from '../contest.ts'
import { type Figure, forkJob } from '../figure.ts'
import { overTcp } from '../streams.ts'

const SOCKETS: number = 10_000
const ABORTS: number = 11

/** Fills the table from another process, since it lists the sockets of all. */
export async function idleSockets(): Promise<void> {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  for (let i = 0; i < SOCKETS / 2; i++)
    await once(connect((server.address() as AddressInfo).port, '127.0.0.1'), 'connect')
  process.once('disconnect', () => process.exit()).send?.('ready')
}

export async function tableCost(): Promise<Figure[]> {
  await once(forkJob('idle sockets'), 'message')
  const delays = monitorEventLoopDelay({ resolution: 1 })
  const times: number[] = []
  for (let i = -1; i < ABORTS; i++) {
    // The first loads code, and each is followed by a rest.
    if (i === 0) delays.enable()
    await sleep(500)
    await overTcp(async (client, server) => {
      const sender = channel(client, parseStack('json,lines'))
      server.on('error', () => {}).resume()
      await sender.send('last words')
      const start = performance.now()
      await sender.abort()
      times.push(performance.now() - start)
    })
  }
  const pause = delays.max / 1e6
  return [
    {
      what: `\`abort()\` beside ${SOCKETS.toLocaleString('en-US')} sockets`,
      value: `${quantile(times, 0.5).toFixed(0)} ms, with a longest pause of ${pause.toFixed(1)} ms`,
      target: 'a pause under 10 ms',
      isMet: pause < 10,
    },
  ]
}
