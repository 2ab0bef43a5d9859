// Random bytes fit some framing more often than one would think. These rules ask for more than chance can give.

import type { Guess, Probe } from './probe.ts'

/** Framers whose syntax does not occur by chance. */
export const SELF_EVIDENT: string[] = ['guarded', 'content-length', 'netstring', 'json-seq']

// What a guess has found, from the least to the most.
const CHANCE: number = 0
const BARE_STREAM: number = 1
const BYTES: number = 2
const TEXT: number = 3
const DATA: number = 4

/** How many of a guess's layers would have refused bytes that were not made for them. */
function proofs({ inner, framer, outer }: Guess): number {
  const checked = `${inner},${outer}`.split(',').filter((layer) => /^(checksum|deflate(?!:raw|:share))/.test(layer))
  return checked.length + (SELF_EVIDENT.includes(framer) ? 1 : 0)
}

/** Most bytes start some CBOR item, and any digit is JSON, so scalars count only if they fill their frames to the end. */
function isData({ guess, good, structured, sizes, fault }: Probe, isJson: boolean): boolean {
  const isStructured = structured * 2 > good
  if (!fault) return isStructured || ((isJson || guess.inner !== '') && sizes.min > 0)
  return isStructured && sizes.total >= 6 && (isJson || good >= 3 || guess.framer.includes('32'))
}

/** Any bytes fit a narrow length, so opaque messages count only under a wide one. */
function isBytes({ guess, good, sizes, fault }: Probe): boolean {
  if (sizes.total < good) return false
  return fault ? good >= 4 && /32|64|grpc/.test(guess.framer) : good >= 2 && !/u8|varint/.test(guess.framer)
}

function finding(probe: Probe): number {
  const { guess, good, bad, readable, sizes, fault } = probe
  if (!guess.framer) return proofs(guess) > 0 ? BARE_STREAM : CHANCE
  if (good === 0 || good < bad) return CHANCE
  const codec = (guess.inner || guess.framer).replace(/[-,].*/, '')
  const isProven = proofs({ ...guess, outer: '' }) > 0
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
  const wraps = Number(guess.inner.includes('deflate')) + Number(guess.outer !== '')
  return [finding(probe), Number(!fault), proofs(guess), reach, wraps]
}
