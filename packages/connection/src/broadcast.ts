import { checkArgument, checkOptions, type Step } from '@wirestack/core'
import type { Channel } from './channel-types.ts'
import { Connection } from './connection.ts'
import { type EncodedOnce, encodeOnce, type Format } from './sending/encode-once.ts'
import { currentTurn } from './sending/turns.ts'
import { limit } from './settings.ts'

type Shared = Format['shared']

/** Layers may settle something different with every peer, and looking through all of those would be quadratic. */
const MAX_VARIANTS: number = 8

/** The turn of the last broadcast. */
let lastTurn: number = -1

/** The options of `broadcast`. */
export interface BroadcastOptions {
  /**
   * A channel that has this many bytes waiting to be sent is skipped. What was queued in this turn of the event loop
   * does not count, since the peer has had no chance to take it. Default 1 MiB.
   */
  maxQueuedBytes?: number | undefined
}

/**
 * Sends one value on many channels, without waiting. It returns the channels that it skipped, because they have closed
 * or are too far behind. If the value cannot be encoded, it throws and nobody gets the value.
 *
 * Layers that keep no state run only once for all the channels that share a stack.
 *
 * @example
 * ```ts
 * import { broadcast, json, lines, stack } from 'wirestack'
 * import { connect, listen } from 'wirestack/node'
 *
 * const layer = stack(json(), lines())
 * const server = await listen({ port: 0, layer }, (subscriber) => {
 *   const skipped = broadcast([subscriber], { celsius: 21.5 })
 *   for (const slow of skipped) slow.abort(new Error('too slow'))
 * })
 *
 * const client = await connect({ port: server.port, layer })
 * console.log(await client.receive()) // => { celsius: 21.5 }
 * await client.close()
 * await server.close()
 * ```
 */
export function broadcast<Send, Receive = unknown, Transport = unknown>(
  channels: Iterable<Channel<Receive, Send, Transport>>,
  value: NoInfer<Send>,
  options: BroadcastOptions = {},
): Channel<Receive, Send, Transport>[] {
  checkOptions('broadcast', options, { maxQueuedBytes: limit(1) })
  const { maxQueuedBytes = 1024 * 1024 } = options
  const connections = connectionsOf(channels)
  const encode = encoderOf(value)
  const encoded = connections.map((connection) => {
    const format = connection.formatIfBelow(maxQueuedBytes)
    return format && encode(format)
  })
  // The first broadcast of a turn is often the only one, and coming back to flush each channel would cost more.
  const isFirst = lastTurn !== currentTurn()
  lastTurn = currentTurn()
  const passedOver = connections.filter((connection, i) => !encoded[i] || !connection.offer(encoded[i], isFirst))
  return passedOver as unknown as Channel<Receive, Send, Transport>[]
}

function connectionsOf(channels: Iterable<unknown>): Connection<unknown>[] {
  const list = Symbol.iterator in Object(channels) ? [...channels] : undefined
  checkArgument('broadcast', 'the channels', channels, [
    'an array, a Set or another iterable of what channel(), listen() or an awaited connect() gives',
    () => list?.every((channel) => channel instanceof Connection) === true,
  ])
  return list as Connection<unknown>[]
}

/** Gives a function that encodes `value` for a channel, and remembers the result for channels that write alike. */
function encoderOf(value: unknown): (format: Format) => EncodedOnce {
  const byStack = new Map<readonly Step[], { shared: Shared; encoded: EncodedOnce }[]>()
  return (format) => {
    const { steps, shared } = format
    const variants = byStack.get(steps) ?? []
    for (const variant of variants) if (isAlike(variant.shared, shared)) return variant.encoded
    const encoded = encodeOnce(format, value)
    if (variants.length < MAX_VARIANTS) byStack.set(steps, [...variants, { shared, encoded }])
    return encoded
  }
}

function isAlike(a: Shared, b: Shared): boolean {
  return a.size === b.size && (a.size === 0 || [...a].every(([key, value]) => b.has(key) && b.get(key) === value))
}
