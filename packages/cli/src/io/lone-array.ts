// A file that holds one array is a list of messages, and a file that holds several has one message in each. To tell
// them apart takes a look past the end of the first, which a huge file or a live pipe cannot always give.

import { BOM, EMPTY, isSpace, MAX_MESSAGE_BYTES, stackOf } from '@wirestack/core'
import { jsonValues, WireError } from 'wirestack'
import { type Chunks, peek } from './input.ts'
import { LineCounter } from './line-counter.ts'

/** The largest array on one line that a filter passes on as a message without waiting for what follows. */
const LINE_BYTES: number = 1 << 20

/** How long a filter waits to see past the first array. */
const PAUSE_MS: number = 1000

/** A line that opens an array straight after a value. No one array holds that, so the first line was cut short. */
const ARRAY_ON_NEW_LINE: RegExp = /[^\s,:[]\r?\n\[/

/** The chunks of `source`, with an empty one whenever it has kept us waiting for another `PAUSE_MS` in all. */
async function* withPauses(source: Chunks): Chunks {
  let waited = 0
  let pending: Promise<IteratorResult<Uint8Array, void>> | undefined
  try {
    for (;;) {
      const began = performance.now()
      let timer: NodeJS.Timeout | undefined
      const pause = new Promise<void>((resolve) => {
        timer = setTimeout(resolve, Math.max(0, PAUSE_MS - waited))
      })
      pending ??= source.next()
      const next = await Promise.race([pending, pause]).finally(() => clearTimeout(timer))
      waited = next ? waited + performance.now() - began : 0
      if (next) pending = undefined
      if (next?.done) return
      yield next?.value ?? EMPTY
    }
  } finally {
    // A generator's `return` queues behind its pending `next`, which may never come.
    if (!pending) await source.return()
  }
}

/**
 * Whether a file is one array, and all of its chunks. `isFilter` says that output must keep up with a live input.
 * Only a pipe can pause: a file that is slow to read must give the same messages as any other.
 */
export async function findLoneArray(
  source: Chunks,
  isFilter: boolean,
  isPipe: boolean,
): Promise<{ isList: boolean; chunks: Chunks }> {
  let valueCount = 0
  // An array over the default size limit could not be a message anyway.
  const decoder = stackOf('read', jsonValues({ maxMessageBytes: MAX_MESSAGE_BYTES })).decoder({
    onBadMessage: () => valueCount++,
  })
  const lines = new LineCounter()
  let firstLine: number | undefined
  let isList = false
  let tail = ''

  function isDecided(chunk: Uint8Array, size: number): boolean {
    lines.add(chunk)
    decoder.write(chunk)
    if (firstLine === undefined) {
      const at = chunk.findIndex((byte) => !isSpace(byte) && !BOM.includes(byte))
      if (chunk[at] !== 0x5b) return at >= 0
      firstLine = lines.lineAt(size - chunk.length + at)
    }
    const isShortLine = (end: number): boolean => end < LINE_BYTES && lines.lineAt(end) === firstLine
    isList = false
    const text = tail + Buffer.from(chunk).toString('latin1')
    tail = text.slice(-3)
    if (ARRAY_ON_NEW_LINE.test(text)) return true
    try {
      for (const _value of decoder) if (++valueCount > 1 || (isFilter && isShortLine(decoder.messageBytes))) return true
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      isList = valueCount === 0
      return true
    }
    if (valueCount > 1 || (valueCount === 1 && decoder.openFrame)) return true
    isList = true
    return isFilter && chunk.length === 0 && !isShortLine(size)
  }

  const { chunks } = await peek(isFilter && isPipe ? withPauses(source) : source, isDecided)
  return { isList, chunks }
}
