// Linux lists every TCP socket in /proc/net/tcp, with the bytes that its peer has not acknowledged.

import { builtin } from '@wirestack/core'

type Files = typeof import('node:fs')

/** A row whose `tx_queue` is not zero, with that and its inode. */
const BUSY_ROW: RegExp = /^ *\d+: \S+ \S+ \S+ (?!0{8})(\w{8}):\S+ \S+ \S+ +\d+ +\d+ (\d+) /gm

/** With many sockets the table is slow to read, so a reading is followed by this many times as long a rest. */
const REST_FACTOR: number = 4

/** A reading also takes long if the event loop was busy, and every reset in the process waits for the next one. */
const MAX_REST_MS: number = 1000

/** The reading that has not begun, which everyone who asks until then shares, and the end of the rest before it. */
let next: Promise<Map<number, number>> | undefined
let rested: Promise<unknown> = Promise.resolve()

/** The kernel writes the table on the thread pool, and it is searched a piece at a time, so the event loop never waits long. */
async function readTable(fs: Files): Promise<Map<number, number>> {
  const queues = new Map<number, number>()
  for (const path of ['/proc/net/tcp', '/proc/net/tcp6']) {
    let text = ''
    try {
      for await (const piece of fs.createReadStream(path, 'latin1')) {
        text = text.slice(text.lastIndexOf('\n') + 1) + piece
        for (const [, bytes, inode] of text.matchAll(BUSY_ROW)) queues.set(Number(inode), Number.parseInt(bytes, 16))
      }
    } catch {
      // A sandbox may hide it, and a system without IPv6 has only the first.
    }
  }
  return queues
}

/**
 * The bytes that the kernel has taken from a descriptor and its peer has not acknowledged, or 0 where nothing shows that.
 * The wait for the answer does not keep the process alive.
 */
export async function unacknowledged(fd: number | undefined): Promise<number> {
  const fs = globalThis.process?.platform === 'linux' && !('Deno' in globalThis) ? builtin<Files>('fs') : undefined
  if (!fs) return 0
  try {
    const { ino } = fs.fstatSync(fd as number)
    next ??= rested.then(() => {
      const [began, table] = [performance.now(), readTable(fs)]
      next = undefined
      const rest = (): number => Math.min(MAX_REST_MS, REST_FACTOR * (performance.now() - began))
      rested = table.then(() => new Promise((resolve) => setTimeout(resolve, rest()).unref?.()))
      return table
    })
    return (await next).get(ino) ?? 0
  } catch {
    // The socket has closed, or its runtime keeps the descriptor to itself.
    return 0
  }
}
