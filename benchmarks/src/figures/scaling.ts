import zlib from 'node:zlib'
import { encodeAll, type Layer, parseStack } from 'wirestack'
import { quantile } from '../contest.ts'
import type { Figure } from '../figure.ts'
import { CHUNK_BYTES, dataset } from '../workloads.ts'

const SPECS: string[] = [
  ...[
    'length-prefix',
    'lines',
    'delimited:0x0d0a',
    'netstring',
    'content-length',
    'json-seq',
    'grpc:gzip',
    'deflate-frames:gzip',
    'guarded:resync=true',
    'cobs',
    'slip',
    'lines:cr',
    'length-prefix:magic=MG:checksum=crc32:resync=true',
  ].map((framer) => `json,${framer}`),
  ...['text', 'cbor', 'json-or-cbor', 'json:bigint=true'].map((codec) => `${codec},length-prefix`),
  ...['checksum', 'magic:M', 'deflate', 'deflate:shareContext=true', 'deflate:engine=fflate'].map(
    (layer) => `json,${layer},length-prefix`,
  ),
  ...['magic:M', 'brotli', 'deflate:gzip', 'deflate:engine=fflate', 'deflate:engine=fflate:level=0'].map(
    (layer) => `json,lines,${layer}`,
  ),
  ...('createZstdCompress' in zlib ? ['json,zstd,length-prefix', 'json,lines,zstd'] : []),
  'json-values',
  'json-items',
  'cbor-sequence',
]

/** Prepares to time the decoding of `values` in chunks of `chunkSize`. */
function timer(layer: Layer, values: string[], chunkSize: number): () => number {
  const wire = encodeAll(layer, values) as Uint8Array
  return () => {
    const start = performance.now()
    const decoder = layer.decoder()
    let count = 0
    for (let at = 0; at < wire.length; at += chunkSize) {
      decoder.write(wire.subarray(at, at + chunkSize))
      for (const _value of decoder) count++
    }
    const elapsed = performance.now() - start
    decoder.close()
    if (count !== values.length) throw new Error(`${layer.name} gave ${count} of ${values.length} values`)
    return elapsed
  }
}

/** How much longer ten times the input takes. Quadratic work would take a hundred times as long. */
export function scaling(): Figure[] {
  const text = dataset('flights-200k.json').toString('latin1').replace(/\s/g, ' ')
  return [1, CHUNK_BYTES].flatMap((chunkSize) =>
    Object.entries({
      'one long message': (size: number): string[] => [text.slice(0, size)],
      'many short messages': (size: number): string[] => text.slice(0, size / 2).match(/.{1,200}/g) as string[],
    }).map(([shape, make]) => {
      const size = chunkSize === 1 ? 10_000 : 500_000
      const growths = SPECS.map((spec) => {
        const [large, small] = [size * 10, size].map((each) => timer(parseStack(spec), make(each), chunkSize))
        // The two take turns, so a change in the machine's speed falls on both.
        return quantile(
          Array.from({ length: 7 }, () => large() / small()),
          0.5,
        )
      })
      const worst = Math.max(...growths)
      return {
        what: `Time for ten times the input, ${shape} in ${chunkSize === 1 ? '1-byte' : '64 KiB'} chunks, ${SPECS.length} stacks`,
        value: `${Math.min(...growths).toFixed(1)}× to ${worst.toFixed(1)}× (the worst is ${SPECS[growths.indexOf(worst)]})`,
        target: 'about 10× (under 20×)',
        isMet: worst < 20,
      }
    }),
  )
}
