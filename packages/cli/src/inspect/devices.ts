// Framings with more settings than can all be tried. The start of the stream itself narrows them down.

import { indexOf } from '@wirestack/core'
import { PREFIXES } from '@wirestack/framing'
import { SUMS } from './sums.ts'
import { type Capture, givesAnything, run } from './trial.ts'

const MAGIC_SIZES: number[] = [4, 3, 2, 1]
const OFFSETS: number[] = [0, 1, 2]
const PREFIXES_AFTER_MAGIC: string[] = ['u32be', 'u32le', 'u16be', 'u16le', 'u8']
const MAX_RECORD_BYTES: number = 256

/** Length prefixes whose frames end in a checksum. */
function* summedPrefixes(stream: Capture): Generator<string> {
  for (const prefix of Object.keys(PREFIXES)) {
    for (const { option } of SUMS) {
      const framer = `length-prefix:${prefix}${option}`
      if (givesAnything({ inner: '', framer, outer: '' }, stream)) yield framer
    }
  }
}

/** Length prefixes after a magic, where the first length leads to the magic again. */
function* magicPrefixes(stream: Capture): Generator<string> {
  // A zero at the end of a magic is more likely the high byte of the length.
  const endsInZero = (size: number): number => Number(stream.head[size - 1] === 0)
  for (const size of MAGIC_SIZES.toSorted((a, b) => endsInZero(a) - endsInZero(b))) {
    const magic = stream.head.subarray(0, size)
    if (magic.every((byte) => byte === 0) || indexOf(stream.head, magic, size) < 0) continue
    for (const offset of OFFSETS) {
      for (const prefix of PREFIXES_AFTER_MAGIC) {
        const framer = `length-prefix:${prefix}:magic=0x${Buffer.from(magic).toString('hex')}${offset ? `:offset=${offset}` : ''}`
        for (const sumBytes of [0, 1, 2, 4]) {
          // `adjust` takes the checksum for part of the message, whichever one it is.
          const guess = { inner: '', framer: `${framer}:adjust=${-sumBytes}`, outer: '' }
          if (run(guess, stream, ({ good }) => good >= 2).good < 2) continue
          if (sumBytes === 0) yield framer
          for (const { option, field } of SUMS) if (field.size === sumBytes) yield framer + option
        }
      }
    }
  }
}

/** Records of one size, which only their checksums give away. Two records together may pass as one, so the least wins. */
function* summedRecords({ head }: Capture): Generator<string> {
  for (const { field } of SUMS) {
    const isRecord = (start: number, size: number): boolean => {
      const end = start + size - field.size
      return field.sum(head.subarray(start, end)) === field.read(head, end)
    }
    for (let size = field.size + 1; size <= Math.min(MAX_RECORD_BYTES, head.length / 3); size++) {
      if (![0, 1, 2].every((i) => isRecord(i * size, size))) continue
      yield `fixed-size:${size}`
      break
    }
  }
}

/** The specs of the framers that are worth a full run. */
export function deviceFramers(stream: Capture): string[] {
  return [...new Set([...summedPrefixes(stream), ...magicPrefixes(stream), ...summedRecords(stream)])]
}
