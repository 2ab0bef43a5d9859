import { advise } from '../../packages/cli/src/bench/advice.ts'

/** A row of the table. A spec is in stream mode if it ends with its compressor. */
export function row(spec, bytesPerMessage, encodeRate, decodeRate = 1e6, spread = 0) {
  const isStream = /,(deflate|zstd|brotli)(:[^,]*)?$/.test(spec)
  const mode = isStream ? 'stream' : /deflate|zstd|brotli/.test(spec) ? 'per-message' : 'uncompressed'
  const rates = { encodeRate, decodeRate, encodeSpread: spread, decodeSpread: spread }
  return { spec, mode, bytesPerMessage, ratio: 712 / bytesPerMessage, ...rates, p99Microseconds: 64.8 }
}

/** What `wirestack bench` would report for these rows. */
export function reportOf(results, link, source = 'messages.jsonl') {
  const sample = { source, messages: 300, messagesRead: 300, isWholeFile: true, jsonBytesPerMessage: 712 }
  const run = { engine: 'native', runtime: 'Node 26.0.0', hasZstd: true, burst: 1, rounds: 39 }
  return { ...sample, ...run, link, results, recommendation: advise(results, link) }
}

/** Rows of a run on the bundled sample. */
export const USUAL = [
  row('json,length-prefix', 715.8, 157_000, 175_000, 0.04),
  row('json,deflate,length-prefix', 412.5, 35_800, 81_800, 0.03),
  row('json,deflate:dictionary=messages.dict,length-prefix', 141.3, 42_900, 108_000, 0.04),
  row('json,length-prefix,deflate', 120.2, 49_200, 118_000, 0.04),
  row('json,length-prefix,deflate:level=9', 114.1, 34_200, 114_000, 0.04),
  row('cbor,length-prefix', 600.4, 237_000, 124_000, 0.1),
  row('cbor,deflate:dictionary=messages.dict,length-prefix', 141.4, 49_700, 90_700, 0.04),
  row('cbor,length-prefix,deflate', 119.1, 60_000, 98_600, 0.05),
]
