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
// - One fetch gives 25 bits. That is enough for two literals from the root table, for a length with its extra bits, or
//   for a distance from the root table with its extra bits. All the rare kinds of entry share one test.
// - A symbol is read without asking whether its bits have arrived, and is taken back if they had not.
// - There is room for a whole match beyond the limit, so the room is checked only once in each turn of the loop.
// - A match is copied sixteen bytes at a time, past its end. Later output overwrites the excess.
// - `| 0` tells the compiler that a sum stays within 32 bits, so that it need not check.

import { MAX_MATCH } from '../format.ts'
import { type BitReader, bitsAt } from './bit-reader.ts'
import type { Codes } from './codes.ts'
import { codeBits, END, extraBits, INVALID, LITERAL, LITERAL_ENTRIES, numberOf, SUBTABLE } from './decode-table.ts'
import type { History } from './history.ts'
import { NEEDS_INPUT, NEEDS_ROOM, PROGRESS, type Status } from './status.ts'

/** Reads symbols up to the end of the block, or as far as the input and the room allow. */
export function readSymbols(input: BitReader, codes: Codes, output: History): Status {
  const { words: source, end: inputEnd } = input
  const target = output.words
  // One turn of the loop writes at most a literal and a match.
  const limit = output.end + output.room - (1 + MAX_MATCH)
  const { entries } = codes
  const literalBits = codes.literals.bits
  const distanceBits = codes.distances.bits
  const literalMask = (1 << literalBits) - 1
  const distanceMask = (1 << distanceBits) - 1
  const lastFullFetch = inputEnd - 25
  let { position } = input
  let at = output.end
  let status: Status = NEEDS_ROOM

  while (at < limit) {
    let word = bitsAt(source, position)
    let entry = entries[word & literalMask]
    if (entry & LITERAL && position <= lastFullFetch) {
      target.setUint8(at, entry >> 16)
      at = (at + 1) | 0
      position = (position + codeBits(entry)) | 0
      entry = entries[(word >> codeBits(entry)) & literalMask]
      if (entry & LITERAL) {
        target.setUint8(at, entry >> 16)
        at = (at + 1) | 0
        position = (position + codeBits(entry)) | 0
        continue
      }
      word = bitsAt(source, position)
    }
    if (entry & (SUBTABLE | LITERAL | END | INVALID)) {
      if (entry & SUBTABLE) entry = entries[numberOf(entry, word >> literalBits)]
      if (entry & (LITERAL | END | INVALID)) {
        if (position + codeBits(entry) > inputEnd) {
          status = NEEDS_INPUT
          break
        }
        position += codeBits(entry)
        if (entry & LITERAL) {
          target.setUint8(at++, entry >> 16)
          continue
        }
        status = entry & END ? PROGRESS : 'invalid literal/length code'
        break
      }
    }

    const length = numberOf(entry, word >> codeBits(entry))
    let next = (position + codeBits(entry) + extraBits(entry)) | 0
    word = bitsAt(source, next)
    entry = entries[LITERAL_ENTRIES + (word & distanceMask)]
    if (entry & SUBTABLE) {
      entry = entries[LITERAL_ENTRIES + numberOf(entry, word >> distanceBits)]
      word = bitsAt(source, next + codeBits(entry))
    } else word >>= codeBits(entry)
    const distance = numberOf(entry, word)
    next = (next + codeBits(entry) + extraBits(entry)) | 0
    if (next > inputEnd || distance > at || entry & INVALID) {
      status =
        next > inputEnd ? NEEDS_INPUT : entry & INVALID ? 'invalid distance code' : 'invalid distance too far back'
      break
    }
    position = next
    copyMatch(target, at, distance, length)
    at = (at + length) | 0
  }

  input.position = position
  output.end = at
  return status
}

/** A match may overlap its own output. Words are safe where each was written before it is read. */
function copyMatch(words: DataView, start: number, distance: number, length: number): void {
  const end = (start + length) | 0
  let at = start
  let from = (start - distance) | 0
  if (distance < 4) {
    // Bytes that repeat every one, two or three also repeat every twelve.
    while (at < end && at < start + 12) words.setUint8(at++, words.getUint8(from++))
    if (at === end) return
    from = start
  }
  do {
    words.setInt32(at, words.getInt32(from, true), true)
    words.setInt32((at + 4) | 0, words.getInt32((from + 4) | 0, true), true)
    words.setInt32((at + 8) | 0, words.getInt32((from + 8) | 0, true), true)
    words.setInt32((at + 12) | 0, words.getInt32((from + 12) | 0, true), true)
    at = (at + 16) | 0
    from = (from + 16) | 0
  } while (at < end)
}
