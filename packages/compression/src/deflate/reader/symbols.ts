// The inner loop of inflating. The plain algorithm is this:
//
//   for ever:
//     read a symbol in the literal code
//     if it is a byte, write it; if it ends the block, stop
//     otherwise it is a length: add its extra bits, and read a distance in the same way
//     write `length` bytes, each a copy of the one `distance` before it
//
// These make it fast:
//
// - One fetch gives 25 bits. That is enough for two literals from the root table, or for a length with its extra bits.
// - A symbol is read without asking whether its bits have arrived, and is taken back if they had not.
// - There is room for a whole match beyond the limit, so the room is checked once for each symbol.
// - A match is copied sixteen bytes at a time, past its end. Later output overwrites the excess.

import type { BitReader } from './bit-reader.ts'
import type { Codes } from './codes.ts'
import { END, INVALID, LITERAL, SUBTABLE } from './decode-table.ts'
import type { History } from './history.ts'
import { NEEDS_INPUT, NEEDS_ROOM, PROGRESS, type Status } from './status.ts'

/** Reads symbols up to the end of the block, or as far as the input and the room allow. */
export function readSymbols(input: BitReader, codes: Codes, output: History): Status {
  const { words: source, end: inputEnd } = input
  const { words: target } = output.memory
  const { limit } = output
  const { entries: literals, bits: literalBits } = codes.literals
  const { entries: distances, bits: distanceBits } = codes.distances
  const literalMask = (1 << literalBits) - 1
  const distanceMask = (1 << distanceBits) - 1
  let { position } = input
  let at = output.end
  let status: Status = NEEDS_ROOM

  while (at < limit) {
    let word = source.getInt32(position >> 3, true) >> (position & 7)
    let entry = literals[word & literalMask]
    if (entry & LITERAL && position + 25 <= inputEnd) {
      target.setUint8(at++, entry >> 16)
      position += entry & 15
      entry = literals[(word >> (entry & 15)) & literalMask]
      if (entry & LITERAL) {
        target.setUint8(at++, entry >> 16)
        position += entry & 15
      }
      continue
    }
    if (entry & SUBTABLE) entry = literals[(entry >>> 16) + lowBits(word >> literalBits, entry)]
    let next = position + (entry & 15)
    if (entry & (LITERAL | END | INVALID)) {
      if (next > inputEnd) {
        status = NEEDS_INPUT
        break
      }
      position = next
      if (entry & LITERAL) {
        target.setUint8(at++, entry >> 16)
        continue
      }
      status = entry & END ? PROGRESS : 'invalid literal/length code'
      break
    }

    const length = (entry >>> 16) + lowBits(word >> (entry & 15), entry)
    next += (entry >> 4) & 15
    word = source.getInt32(next >> 3, true) >> (next & 7)
    entry = distances[word & distanceMask]
    if (entry & SUBTABLE) entry = distances[(entry >>> 16) + lowBits(word >> distanceBits, entry)]
    next += entry & 15
    const distance = (entry >>> 16) + lowBits(source.getInt32(next >> 3, true) >> (next & 7), entry)
    next += (entry >> 4) & 15
    if (next > inputEnd || distance > at || entry & INVALID) {
      status =
        next > inputEnd ? NEEDS_INPUT : entry & INVALID ? 'invalid distance code' : 'invalid distance too far back'
      break
    }
    position = next
    copyMatch(target, at, distance, length)
    at += length
  }

  input.position = position
  output.end = at
  return status
}

/** The number that the extra bits of `entry` make, at the start of `word`. */
function lowBits(word: number, entry: number): number {
  return word & ((1 << ((entry >> 4) & 15)) - 1)
}

/** A match may overlap its own output. Words are safe where each was written before it is read. */
function copyMatch(words: DataView, start: number, distance: number, length: number): void {
  const end = start + length
  let at = start
  let from = start - distance
  if (distance < 4) {
    while (at < end) words.setUint8(at++, words.getUint8(from++))
    return
  }
  do {
    words.setInt32(at, words.getInt32(from, true), true)
    words.setInt32(at + 4, words.getInt32(from + 4, true), true)
    words.setInt32(at + 8, words.getInt32(from + 8, true), true)
    words.setInt32(at + 12, words.getInt32(from + 12, true), true)
    at += 16
    from += 16
  } while (at < end)
}
