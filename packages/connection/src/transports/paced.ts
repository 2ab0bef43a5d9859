import { BATCH_BYTES, Fifo } from '@wirestack/core'
import type { Transport } from './transport.ts'

const SLICE_BYTES: number = 4 * BATCH_BYTES

/**
 * Feeds a byte stream a slice at a time. A stream says nothing until a whole write has left, and joins the writes that
 * wait, so a slow peer would otherwise look like one that has stopped.
 */
export function paced(transport: Transport, onProgress: () => void): Transport {
  const waiting = new Fifo<{ bytes: Uint8Array<ArrayBuffer>; done: () => void }>()
  let inFlight = 0
  let onEnded: (() => void) | undefined

  function pump(): void {
    while (waiting.first && inFlight < SLICE_BYTES) {
      const { bytes, done } = waiting.first
      const isLast = bytes.length <= SLICE_BYTES
      const slice = isLast ? bytes : bytes.slice(0, SLICE_BYTES)
      // A Web stream may transfer the slice, which is why it is a copy, and why its size is read now.
      const size = slice.length
      if (isLast) waiting.shift()
      else waiting.first.bytes = bytes.subarray(SLICE_BYTES)
      inFlight += size
      transport.write(slice, () => {
        inFlight -= size
        if (isLast) done()
        else onProgress()
        pump()
      })
    }
    if (waiting.length > 0 || !onEnded) return
    const done = onEnded
    onEnded = undefined
    transport.end(done)
  }

  return {
    ...transport,
    write(bytes, done) {
      waiting.push({ bytes, done })
      pump()
    },
    end(done) {
      onEnded = done
      pump()
    },
  }
}
