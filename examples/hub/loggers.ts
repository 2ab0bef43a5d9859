import { RpcError, type RpcPeer } from 'wirestack/rpc'
import { CALL_TIMEOUT_MS, type Call } from './protocol.ts'

export function noSuchLogger(): RpcError {
  return new RpcError(404, 'No such logger')
}

/** The loggers that are connected to this hub. */
export class Loggers {
  readonly #peers: Map<string, RpcPeer> = new Map()

  has(id: string): boolean {
    return this.#peers.has(id)
  }

  /** Keeps a logger until its connection ends. */
  async keep(id: string, peer: RpcPeer): Promise<void> {
    this.#peers.set(id, peer)
    await peer.closed
    // The logger may already be back on a new connection.
    if (this.#peers.get(id) === peer) this.#peers.delete(id)
  }

  async forward(id: string, { method, params }: Call): Promise<unknown> {
    const logger = this.#peers.get(id)
    if (!logger) throw noSuchLogger()
    return logger.call(method, params, { timeout: CALL_TIMEOUT_MS })
  }

  /** Notifies every logger, and gives their number. */
  broadcast({ method, params }: Call): number {
    for (const logger of this.#peers.values()) logger.notify(method, params)
    return this.#peers.size
  }
}
