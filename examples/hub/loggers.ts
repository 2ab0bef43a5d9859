import { broadcast, type Channel } from 'wirestack'
import { RpcError, type RpcPeer } from 'wirestack/rpc'
import { CALL_TIMEOUT_MS, type Call, type Reading } from './protocol.ts'

interface Logger {
  readonly peer: RpcPeer
  readonly channel: Channel
  readonly registeredAt: number
}

export function noSuchLogger(): RpcError {
  return new RpcError(404, 'No such logger')
}

/** The loggers that are connected to this hub. */
export class Loggers {
  readonly #byId: Map<string, Logger> = new Map()

  has(id: string): boolean {
    return this.#byId.has(id)
  }

  /** Keeps a logger until its connection ends. */
  async keep(id: string, peer: RpcPeer, channel: Channel): Promise<void> {
    this.#byId.set(id, { peer, channel, registeredAt: performance.now() })
    await peer.closed
    // The logger may already be back on a new connection.
    if (this.#byId.get(id)?.peer === peer) this.#byId.delete(id)
  }

  /** Each logger's id, and how many milliseconds ago it registered. */
  ages(): [string, number][] {
    const now = performance.now()
    return [...this.#byId].map(([id, { registeredAt }]) => [id, Math.round(now - registeredAt)])
  }

  async forward(id: string, { method, params }: Call): Promise<unknown> {
    return this.#peerOf(id).call(method, params, { timeout: CALL_TIMEOUT_MS })
  }

  /** The logger is asked for more only as the caller reads, and is told to stop if the caller leaves. */
  readings(id: string, since: number, signal: AbortSignal): AsyncIterable<Reading> {
    return this.#peerOf(id).stream(
      'readings',
      { since },
      { timeout: CALL_TIMEOUT_MS, signal },
    ) as AsyncIterable<Reading>
  }

  /** Notifies the loggers with these ids, or all, and gives the number that it reached. */
  broadcast({ method, params = {} }: Call, ids: Iterable<string> = this.#byId.keys()): number {
    if (typeof method !== 'string' || typeof params !== 'object')
      throw new RpcError(-32602, 'method must be a string, and params an object')
    const channels = [...ids].flatMap((id) => this.#byId.get(id)?.channel ?? [])
    const passedOver = broadcast(channels, { jsonrpc: '2.0', method, params })
    for (const channel of passedOver) channel.abort(new Error('The logger is too far behind'))
    return channels.length - passedOver.length
  }

  #peerOf(id: string): RpcPeer {
    const logger = this.#byId.get(id)
    if (!logger) throw noSuchLogger()
    return logger.peer
  }
}
