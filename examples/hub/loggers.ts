import { RpcError, type RpcPeer } from 'wirestack/rpc'
import { CALL_TIMEOUT_MS, type Call } from './protocol.ts'

export function noSuchLogger(): RpcError {
  return new RpcError(404, 'No such logger')
}

/** The loggers that are connected to this hub. */
export class Loggers {
  readonly #peers: Map<string, RpcPeer> = new Map()
  readonly #registeredAt: WeakMap<RpcPeer, number> = new WeakMap()

  has(id: string): boolean {
    return this.#peers.has(id)
  }

  /** Keeps a logger until its connection ends. */
  async keep(id: string, peer: RpcPeer): Promise<void> {
    this.#peers.set(id, peer)
    this.#registeredAt.set(peer, performance.now())
    await peer.closed
    // The logger may already be back on a new connection.
    if (this.#peers.get(id) === peer) this.#peers.delete(id)
  }

  /** Each logger's id, and how many milliseconds ago it registered. */
  ages(): [string, number][] {
    const now = performance.now()
    return [...this.#peers].map(([id, peer]) => [id, Math.round(now - (this.#registeredAt.get(peer) ?? now))])
  }

  async forward(id: string, { method, params }: Call): Promise<unknown> {
    const logger = this.#peers.get(id)
    if (!logger) throw noSuchLogger()
    return logger.call(method, params, { timeout: CALL_TIMEOUT_MS })
  }

  /** Notifies the loggers with these ids, or all, and gives their number. */
  broadcast({ method, params }: Call, ids: Iterable<string> = this.#peers.keys()): number {
    const loggers = [...ids].flatMap((id) => this.#peers.get(id) ?? [])
    for (const logger of loggers) logger.notify(method, params)
    return loggers.length
  }
}
