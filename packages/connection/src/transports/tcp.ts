// What Node does not tell about a socket, and the operating system does. Each answer is harmless where it is missing.

import { BATCH_BYTES, builtin } from '@wirestack/core'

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

/** How long to leave between looks at the system's table of sockets, at least. */
const POLL_MS: number = 25

/** More than a socket's buffer holds, so that only a peer that is still sending meets it. */
const MAX_UNREAD_CHUNKS: number = 512

/** A count of bytes, and when it was taken. */
interface Reading {
  readonly bytes: number
  readonly at: number
}

const NOTHING: Reading = { bytes: 0, at: Infinity }

/** The unacknowledged bytes of each TCP socket, by its inode. One reading serves every connection. */
let table: { queues: Map<number, number>; at: number; goodUntil: number } | undefined

function readTable(fs: Files): NonNullable<typeof table> {
  const at = performance.now()
  const queues = new Map<number, number>()
  for (const path of ['/proc/net/tcp', '/proc/net/tcp6']) {
    const rows = fs.existsSync(path) ? fs.readFileSync(path, 'latin1').split('\n').slice(1) : []
    for (const fields of rows.map((row) => row.trim().split(/\s+/))) {
      const unacknowledged = Number.parseInt(fields[4], 16)
      if (unacknowledged > 0) queues.set(Number(fields[9]), unacknowledged)
    }
  }
  // With many sockets the table is slow to read, so it gets a twentieth of our time at most.
  return { queues, at, goodUntil: at + Math.max(POLL_MS, 20 * (performance.now() - at)) }
}

/** What the kernel has taken and the peer has not acknowledged. Only Linux shows it. */
function unacknowledged(socket: Socket): Reading {
  try {
    const fs = builtin<Files>('fs') as Files
    if (process.platform === 'linux' && socket.remoteFamily && !('Deno' in globalThis)) {
      const { ino } = fs.fstatSync(socket._handle?.fd as number)
      if (!table || performance.now() >= table.goodUntil) table = readTable(fs)
      return { bytes: table.queues.get(ino) ?? 0, at: table.at }
    }
  } catch {
    // A sandbox may hide either of them.
  }
  return NOTHING
}

/** How many written bytes have not reached the peer. */
export function backlogOf(socket: Socket): number {
  const handle = socket._handle
  return ((handle?._parent ?? handle)?.writeQueueSize ?? 0) + unacknowledged(socket).bytes
}

/** Calls back once the peer has what was written, as far as the system shows it. A reset throws away the rest. */
export function whenAcknowledged(socket: Socket, done: () => void): void {
  const since = performance.now()
  function poll(): void {
    if (socket.destroyed) return
    const { bytes, at } = socket.bytesWritten ? unacknowledged(socket) : NOTHING
    if (bytes === 0 && at > since) done()
    else setTimeout(poll, POLL_MS)
  }
  if (socket.remoteFamily) setTimeout(poll, POLL_MS)
  else done()
}

/** Closes a socket so that the peer sees a reset. Unix sockets and pipes have no such thing. */
export function reset(socket: Socket): void {
  // libuv refuses to reset a socket whose FIN is on its way out, and Node then never closes it.
  if (socket.writableEnded && !socket.writableFinished) socket.destroy()
  if (socket.destroyed) return
  // Node resets no TLS socket, but it closes the TCP handle underneath through this method.
  const under = socket.encrypted ? socket._handle?._parent : undefined
  if (under?.reset) under.close = under.reset
  try {
    if (!socket.encrypted) socket.resetAndDestroy()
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
