// What Node does not tell about a socket, and the operating system does. Each answer is harmless where it is missing.

import { BATCH_BYTES, builtin } from '@wirestack/core'
import { unacknowledged } from './tcp-table.ts'

type Files = typeof import('node:fs')

interface Handle {
  readonly fd?: number
  readonly writeQueueSize?: number
  /** The TCP handle under a TLS one. */
  readonly _parent?: Handle
  close?: unknown
  reset?: unknown
}

/** A socket of node:net or node:tls. Pipes to a child are such sockets too. */
export interface Socket {
  readonly destroyed: boolean
  readonly readableEnded: boolean
  readonly writableEnded: boolean
  readonly writableFinished: boolean
  readonly encrypted?: boolean
  readonly bytesWritten?: number
  readonly remoteFamily?: string | undefined
  readonly _handle?: Handle | null
  resetAndDestroy(): unknown
  destroy(): unknown
}

/** How long a failing side leaves its last bytes to arrive, before each look at whether they have. */
const POLL_MS: number = 25

/** More than a socket's buffer holds, so that only a peer that is still sending meets it. */
const MAX_UNREAD_CHUNKS: number = 512

/** How many written bytes have not reached the peer. */
export async function backlogOf(socket: Socket): Promise<number> {
  const handle = socket._handle
  return (
    ((handle?._parent ?? handle)?.writeQueueSize ?? 0) + (socket.remoteFamily ? await unacknowledged(handle?.fd) : 0)
  )
}

/** Calls back once the peer has what was written, as far as the system shows it. A reset throws away the rest. */
export function whenAcknowledged(socket: Socket, done: () => void): void {
  let isAsking = false
  async function poll(): Promise<void> {
    if (socket.destroyed) clearInterval(timer)
    if (socket.destroyed || isAsking) return
    isAsking = true
    const isAllThere = !socket.bytesWritten || (await unacknowledged(socket._handle?.fd)) === 0
    isAsking = false
    if (!isAllThere) return
    clearInterval(timer)
    done()
  }
  const timer = socket.remoteFamily ? setInterval(poll, POLL_MS) : undefined
  if (!timer) done()
}

/** Closes a socket so that the peer sees a reset. Unix sockets and pipes have no such thing. */
export function reset(socket: Socket): void {
  // libuv refuses to reset a socket whose FIN is on its way out, and Node then never closes it.
  if (socket.writableEnded && !socket.writableFinished) socket.destroy()
  if (socket.destroyed) return
  // Bun resets a TLS socket when asked, and Deno cannot. Node closes the TCP handle underneath through this method.
  const under = socket.encrypted && !('Deno' in globalThis) ? socket._handle?._parent : undefined
  if (under?.reset) under.close = under.reset
  try {
    if (!socket.encrypted || 'Bun' in globalThis) socket.resetAndDestroy()
  } catch {
    // It is not TCP.
  }
  socket.destroy()
}

/** The descriptor to read from, or -1. Bun and Deno may hold input of their own, which reading past them would skip. */
function descriptorOf(socket: Socket): number {
  return 'Bun' in globalThis || 'Deno' in globalThis ? -1 : (socket._handle?.fd ?? -1)
}

/** For a socket that has ended: the reset behind that end. Node 20 takes one that arrives with data for a clean end. */
export function hiddenReset(socket: Socket): unknown {
  const fd = socket.readableEnded ? descriptorOf(socket) : -1
  try {
    if (fd >= 0) builtin<Files>('fs')?.readSync(fd, new Uint8Array(1))
  } catch (error) {
    if ((error as { code?: string }).code === 'ECONNRESET') return error
  }
  return undefined
}

/** The input that the system holds. A write that fails destroys the socket, and Node would throw that input away. */
export function unreadIn(socket: Socket): Uint8Array[] {
  const chunks: Uint8Array[] = []
  const fd = socket.encrypted ? -1 : descriptorOf(socket)
  try {
    for (let size = fd < 0 ? 0 : 1; size > 0 && chunks.length < MAX_UNREAD_CHUNKS; ) {
      const chunk = new Uint8Array(BATCH_BYTES)
      size = builtin<Files>('fs')?.readSync(fd, chunk) ?? 0
      if (size > 0) chunks.push(chunk.subarray(0, size))
    }
  } catch {
    // There is no more for now, or the reset comes next.
  }
  return chunks
}
