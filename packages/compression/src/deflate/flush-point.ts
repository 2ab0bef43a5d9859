import { ByteSink } from '@wirestack/core'
import type { Inflater } from './engine.ts'

/** The LEN and NLEN of an empty stored block, with which every sync flush ends. */
export const FLUSH_MARKER: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x00, 0x00, 0xff, 0xff)

const FINAL_BLOCK_AND_A_BYTE: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x01, 0x00, 0x00, 0xff, 0xff, 0)
const EMPTY_BLOCK: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x00, 0x00, 0x00, 0xff, 0xff)

const discarded: ByteSink = /* @__PURE__ */ new ByteSink()

/** Offers bytes that were never sent, to learn where the inflater stands. Gives how many it used without output. */
function probe(inflater: Inflater, bytes: Uint8Array): number {
  const used = inflater.inflate(bytes, discarded)
  const wasSilent = discarded.length === 0
  discarded.clear()
  return typeof used === 'number' && wasSilent ? used : -1
}

/**
 * Where input that has run out left the inflater, which is spoilt by the question. It is at a flush point if an empty
 * final block ends the data. The last four bytes cannot tell us that, because the marker can occur inside data.
 */
export function whereItStopped(inflater: Inflater): 'finished' | 'flushed' | 'cut' {
  const used = probe(inflater, FINAL_BLOCK_AND_A_BYTE)
  if (inflater.finished && used === 0) return 'finished'
  return inflater.finished && used === 5 ? 'flushed' : 'cut'
}

/** True if the inflater is between two blocks, or has just finished and been reset. Either way it can go on. */
export function canResume(inflater: Inflater): boolean {
  const used = probe(inflater, EMPTY_BLOCK)
  if (!inflater.finished) return used === EMPTY_BLOCK.length
  inflater.reset()
  return used === 0
}

/** The place just after the first flush marker in `bytes` from `from` up to `to`, or else `to`. */
export function afterFlushMarker(bytes: Uint8Array, from: number, to: number): number {
  // Every byte of a marker is 00 or ff, so it is enough to look closely where every fourth byte is.
  for (let at = from + 3; at < to; at += 4) {
    if (((bytes[at] + 1) & 0xfe) !== 0) continue
    for (let end = at + 1; end <= at + 4 && end <= to; end++) {
      if ((bytes[end - 4] | bytes[end - 3]) === 0 && (bytes[end - 2] & bytes[end - 1]) === 0xff) return end
    }
  }
  return to
}
