// What our reader and zlib make of the same raw deflate data, in one form.

import zlib from 'node:zlib'
import { ByteSink } from '@wirestack/core'
import { OwnInflater } from '../../packages/compression/src/deflate/reader/inflater.ts'

/** The `verdict` is the offset at which the data ends, 'truncated', or the cause of a fault. zlib has no `plain` with a fault. */
export function byZlib(wire, dictionary) {
  try {
    const { buffer, engine } = zlib.inflateRawSync(wire, { dictionary, info: true })
    return { verdict: engine.bytesWritten, plain: buffer }
  } catch (error) {
    if (error.code !== 'Z_BUF_ERROR') return { verdict: error.message }
    const plain = zlib.inflateRawSync(wire, { dictionary, finishFlush: zlib.constants.Z_SYNC_FLUSH })
    return { verdict: 'truncated', plain }
  }
}

/** Gives the chunks in turn, and overwrites each when it has been used. It throws if a call writes over 64 KiB. */
export function byUs(chunks, dictionary, inflater = new OwnInflater(dictionary)) {
  const output = new ByteSink()
  const result = (verdict) => ({ verdict, plain: Buffer.from(output.view()) })
  let offset = 0
  for (const chunk of chunks) {
    const lent = new Uint8Array(chunk)
    for (let at = 0; at < lent.length || inflater.hasMore; ) {
      const before = output.length
      const used = inflater.inflate(lent.subarray(at), output)
      if (output.length - before > 65536) throw new Error(`one call wrote ${output.length - before} bytes`)
      if (typeof used === 'string') return result(used)
      lent.fill(0xa5, at, at + used)
      at += used
      offset += used
      if (inflater.finished) return result(offset)
    }
  }
  return result('truncated')
}
