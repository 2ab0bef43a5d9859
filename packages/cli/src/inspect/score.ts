// Random bytes fit some framing more often than one would think. These rules ask for more than chance can give.

import { type Probe, specOf } from './probe.ts'
import { sumBits } from './sums.ts'

/** Framers whose syntax does not occur by chance. */
export const SELF_EVIDENT: string[] = ['guarded', 'content-length', 'netstring', 'json-seq']

/** The framers that `hasArbitraryLengths` may rule out. The group is the width of a length that has one. */
export const NARROW_LENGTH: RegExp = /^length-prefix:(?:varint|u(8|16|24)(?:be|le)?)$/

// What a guess has found, from the least to the most.
const CHANCE: number = 0
const BARE_STREAM: number = 1
const BYTES: number = 2
const TEXT: number = 3
const DATA: number = 4

/** How many bits of a capture must come out right before chance is ruled out. */
export const PROOF_BITS: number = 32

/** About one random frame in 128 is sound COBS, and so is one random escape in 128 sound SLIP. */
const STUFFING_BITS: number = 7

/** True if a layer would have refused these bytes, had they not been made for it. A short check needs several frames. */
function isProof(layer: string, { good, bad, distinct, explained, sizes }: Probe): boolean {
  if (SELF_EVIDENT.includes(layer) || /^(deflate(?!:raw|:share|-frames:raw)|zstd|sse)/.test(layer)) return true
  // Whatever SLIP adds to a message, but for its last byte, is an escape.
  if (layer === 'slip') return bad === 0 && (explained - sizes.total - good) * STUFFING_BITS >= PROOF_BITS
  const bits = layer === 'cobs' ? STUFFING_BITS : sumBits(layer)
  return bits * distinct >= PROOF_BITS
}

function proofs(spec: string, probe: Probe): number {
  return spec.split(',').filter((layer) => isProof(layer, probe)).length
}

/** Most bytes start some CBOR item, and any digit is JSON, so scalars count only if they fill their frames to the end. */
function isData({ guess, good, structured, sizes, fault }: Probe, isJson: boolean): boolean {
  const isStructured = structured * 2 > good
  if (!fault) return isStructured || ((isJson || guess.inner !== '') && sizes.min > 0)
  return isStructured && sizes.total >= 6 && (isJson || good >= 3 || guess.framer.includes('32'))
}

/** Any bytes fit a narrow length, so opaque messages count only under a wide one. */
function isBytes({ guess, good, distinct, sizes, fault }: Probe): boolean {
  if (distinct === 0 || sizes.total < good || /cobs|slip|magic|checksum/.test(guess.framer + guess.inner)) return false
  return fault ? good >= 4 && /32|64|grpc/.test(guess.framer) : good >= 2 && !/u8|varint/.test(guess.framer)
}

/** True for a fit that the wrong framer gives: it reads zeros as empty messages, or picks JSON out of binary frames. */
function isPoor({ guess, good, bad, empty, fault, goodBeforeFault }: Probe): boolean {
  if (guess.framer.startsWith('length-prefix')) return !guess.hasHeader && empty * 2 >= good
  const startsBinary = goodBeforeFault === 0 && fault?.bytes.some((byte) => byte < 0x09)
  return /^(json-|lines|cbor-)/.test(guess.framer) && startsBinary === true && good < 10 * Math.max(1, bad)
}

/**
 * True if the lengths may be just more of the data. A narrow length cuts encrypted bytes, or one long line of text, into
 * any number of frames. Only a last frame that ends with the capture then speaks for it, which a sample cannot show.
 */
export function hasArbitraryLengths({ guess, sizes, good, fault, hasEnded }: Probe): boolean {
  const narrow = NARROW_LENGTH.exec(guess.framer)
  if (!narrow || (hasEnded && !fault)) return false
  const range = 2 ** Number(narrow[1] ?? 8)
  // The printable characters run from an eighth of a byte's range to a half.
  if (guess.inner === 'text') return sizes.min >= range / 8 && sizes.max < range / 2
  return guess.inner === 'bytes' && sizes.total / good > range / 16 && sizes.max - sizes.min > sizes.max / 8
}

/** Brotli has no header, but other bytes do not pass for it up to their very last, and then end. */
function isBrotli({ guess, fault, hasEnded, sizes }: Probe): boolean {
  return guess.outer === 'brotli' && hasEnded && !fault && sizes.total >= 16
}

function finding(probe: Probe): number {
  const { guess, good, bad, readable, sizes, fault } = probe
  if (!guess.framer) return proofs(guess.outer, probe) > 0 || isBrotli(probe) ? BARE_STREAM : CHANCE
  // One compressed frame is just a compressed stream.
  if (guess.framer.startsWith('deflate-frames') && good < 2) return CHANCE
  if (good === 0 || good < bad || (guess.inner.includes('checksum') && probe.distinct === 0)) return CHANCE
  const codec = (guess.inner || guess.framer).replace(/[-,].*/, '')
  const isProven = proofs(`${guess.inner},${guess.framer}`, probe) > 0
  if (!isProven && isPoor(probe)) return CHANCE
  if (guess.hasHeader) return BYTES
  if (guess.framer === 'sse') return TEXT
  if (guess.framer.startsWith('fixed-size') && !isProven) return CHANCE
  if (codec === 'bytes') return isProven || isBytes(probe) ? BYTES : CHANCE
  if (codec !== 'text') return isProven || isData(probe, codec === 'json') ? DATA : CHANCE
  const isReadable = readable === good && bad === 0 && sizes.total > 0
  return isReadable && (isProven || good >= (fault ? 4 : 2)) ? TEXT : CHANCE
}

/** Numbers to compare guesses by, the weightiest first. If the first is 0, the fit may be chance. */
export function scoreOf(probe: Probe): number[] {
  const { guess, fault, explained } = probe
  // Among guesses that fail, the one that got furthest is nearest to the truth.
  const reach = fault ? Math.round(Math.log2(1 + explained) * 2) : Infinity
  const wraps = Number(/deflate|zstd|brotli/.test(guess.inner)) + Number(guess.outer !== '')
  // The first bytes of a length, or of a fixed header, can pass for a magic.
  const isPlain = Number(!guess.hasHeader && !/magic|fixed-size/.test(guess.framer))
  return [finding(probe), Number(!fault), proofs(specOf(guess), probe), reach, wraps, isPlain]
}

/** Negative if `a` is the better score. */
export function compareScores(a: number[], b: number[]): number {
  const i = a.findIndex((value, at) => value !== b[at])
  return i < 0 ? 0 : b[i] - a[i]
}

/** True for a guess that reads the capture without a fault. */
export function isSound(score: number[]): boolean {
  return score[1] === 1
}

/** True for a guess that reads the capture as data without a fault, so that nothing rarer need be tried. */
export function isCertain(score: number[]): boolean {
  return score[0] === DATA && isSound(score)
}
