import { type ChecksumOptions, type Layer, lengthPrefix, parseStack } from 'wirestack'
import { quantile } from '../contest.ts'
import type { Figure } from '../figure.ts'
import { CHUNK_BYTES, chunksOf } from '../workloads.ts'

const CHUNKS: number = Math.ceil(1e9 / CHUNK_BYTES)
const SIZE: number = CHUNKS * CHUNK_BYTES

/** What stands before and after a message of `SIZE` letters, and is followed by one good message. */
const FRAMES: Record<string, [string, string]> = {
  lines: ['', '\n1\n'],
  netstring: [`${SIZE}:`, ',1:1,'],
  'length-prefix:decimal': [`${SIZE}\n`, '1\n1'],
  slip: ['', '\xc01\xc0'],
  sse: ['data: ', '\n\ndata: 1\n\n'],
}

/** How many values the chunks hold, and how many reports they cause. */
function count(layer: Layer, chunks: Iterable<Uint8Array>): { values: number; reports: number } {
  const counts = { values: 0, reports: 0 }
  const decoder = layer.decoder({ onBadMessage: () => counts.reports++ })
  for (const chunk of chunks) {
    decoder.write(chunk)
    for (const _value of decoder) counts.values++
  }
  decoder.end()
  for (const _value of decoder) counts.values++
  return counts
}

/** One chunk is used over and over, as in a loop of `fs.read`, so the source leaves no garbage to be counted. */
function* oversize([before, after]: [string, string]): Generator<Uint8Array> {
  yield Buffer.from(before, 'latin1')
  const chunk = Buffer.alloc(CHUNK_BYTES, 'a')
  for (let i = 0; i < CHUNKS; i++) yield chunk
  yield Buffer.from(after, 'latin1')
}

/** The peak resident memory of a whole process that skips a 1 GB message under each of several framers in turn. */
export function skippedMessage(): Figure[] {
  for (const [spec, frame] of Object.entries(FRAMES)) {
    const { values, reports } = count(parseStack(`${spec}:oversize=skip`), oversize(frame))
    if (values !== 1 || reports !== 1) throw new Error(`${spec} gave ${values} values and ${reports} reports`)
    globalThis.gc?.()
  }
  const peak = process.resourceUsage().maxRSS / 1024
  const what = 'Peak resident memory while a 1 GB message is skipped, read into one buffer'
  return [{ what, value: `${peak.toFixed(0)} MiB`, target: '150 MiB', isMet: peak < 150 }]
}

function byteSum(bytes: Uint8Array): number {
  let sum = 0
  for (let at = 0; at < bytes.length; at++) sum += bytes[at]
  return sum
}

/** How much longer ten times as many false starts take, when each claims a quarter of the input. */
export function falseStarts(): Figure[] {
  const algorithms: Record<string, ChecksumOptions['algorithm']> = {
    'a CRC': 'crc16-modbus',
    'a custom sum': { size: 2, sum: byteSum },
  }
  return Object.entries(algorithms).map(([name, algorithm]) => {
    const layer = lengthPrefix({ magic: 'MG', checksum: { algorithm }, resync: true })
    function time(size: number): number {
      const header = Buffer.from('MG\0\0\0\0')
      header.writeUint32BE(size / 4, 2)
      const chunks = chunksOf(Buffer.alloc(size, header))
      const start = performance.now()
      count(layer, chunks)
      return performance.now() - start
    }
    const growths = Array.from({ length: 3 }, () => time(240_000) / time(24_000))
    const growth = quantile(growths, 0.5)
    return {
      what: `Time for ten times as many false starts under resync, with ${name}`,
      value: `${growth.toFixed(1)}×`,
      target: 'about 10× (under 20×)',
      isMet: growth < 20,
    }
  })
}
