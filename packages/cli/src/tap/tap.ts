import { once } from 'node:events'
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net'
import { dictionarySource, refuseWritingInto, STDOUT } from '../io/destination.ts'
import { STOP_SIGNALS } from '../io/interrupt.ts'
import { printFault, printNote, systemReason } from '../io/output.ts'
import { counted } from '../io/quantities.ts'
import { dictionariesOf, wireStackFor } from '../spec.ts'
import { type Address, addressText, leadsBack } from './address.ts'
import { Monitor } from './monitor.ts'
import { prepareFolder, Recording } from './recording.ts'
import { Relay } from './relay.ts'
import { SIDES, type Side, type Totals } from './traffic.ts'

interface TapFlags {
  listen: Address
  to: Address
  receive?: string
  save?: string
}

async function listen(server: Server, address: Address): Promise<Address> {
  await once(server.listen(address), 'listening').catch((error) => {
    throw new Error(`cannot listen on ${addressText(address)}: ${systemReason(error)}`)
  })
  const bound = server.address() as AddressInfo
  return { host: bound.address, port: bound.port }
}

/** Resolves at the first signal. A second one ends the process at once, as usual. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      for (const signal of STOP_SIGNALS) process.off(signal, stop)
      resolve()
    }
    for (const signal of STOP_SIGNALS) process.on(signal, stop)
  })
}

function summary(connections: number, bytes: Record<Side, number>, totals: Totals): string[] {
  return [
    `${counted(connections, 'connection')}, ${counted(totals.faults, 'fault')}`,
    ...SIDES.map((side) => `the ${side} sent ${counted(totals[side], 'message')} in ${counted(bytes[side], 'byte')}`),
    ...(totals.leftOut > 0 ? [`left out ${counted(totals.leftOut, 'message')}: the output was not read in time`] : []),
  ]
}

/** `wirestack tap`. It runs until a signal stops it. */
export async function tap(spec: string | undefined, flags: TapFlags): Promise<void> {
  const { to, save } = flags
  const specs = { client: spec, server: flags.receive ?? spec }
  const given = Object.values(specs).filter((each) => each !== undefined)
  for (const each of given) wireStackFor(each)
  refuseWritingInto(STDOUT, given.flatMap(dictionariesOf).map(dictionarySource))
  if (await leadsBack(flags.listen, to))
    throw new Error(
      `--to ${addressText(to)} is the tap itself; give --listen another port, and point the client at that`,
    )
  const earlier = save === undefined ? 0 : prepareFolder(save)
  const server = createServer({ allowHalfOpen: true, noDelay: true })
  const address = await listen(server, flags.listen)

  const monitor = new Monitor(specs)
  const relays = new Set<Relay>()
  const bytes: Record<Side, number> = { client: 0, server: 0 }
  let connections = 0

  function accept(client: Socket): void {
    const connection = earlier + ++connections
    const recordings = new Map(
      save === undefined ? [] : SIDES.map((side) => [side, new Recording(save, connection, side)]),
    )
    const relay = new Relay(client, to, (from, action) => {
      if (action.type === 'data') {
        bytes[from] += action.bytes.length
        recordings.get(from)?.write(action.bytes)
      }
      return monitor.show({ time: Date.now(), connection, from, ...action })
    })
    relays.add(relay)
    void relay.closed.then(() => {
      relays.delete(relay)
      for (const recording of recordings.values()) recording.close()
    })
  }

  function abortAll(): void {
    for (const relay of relays) relay.abort()
  }

  // When the output's reader has gone, as `head` does, the system would close each socket with a clean end.
  process.once('exit', abortAll)
  server.on('connection', accept)
  server.on('error', (error) => printFault(`cannot accept a connection: ${systemReason(error)}`))
  const stopped = stopSignal()
  printNote(`listening on ${addressText(address)}, and forwarding to ${addressText(to)}`)
  await stopped

  server.close()
  abortAll()
  await monitor.finish()
  // The terminal has echoed "^C".
  if (process.stderr.isTTY) process.stderr.write('\n')
  for (const line of summary(connections, bytes, monitor.totals)) printNote(line)
  // Output that nobody reads would keep the process alive.
  process.exit()
}
