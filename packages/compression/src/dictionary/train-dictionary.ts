import { asBytes, ByteSink, bytesOf, checkArgument, checkOptions, concat, integer, WireError } from '@wirestack/core'
import { fflateEngine } from '../deflate/fflate-engine.ts'
import { WINDOW_BITS, WINDOW_BYTES } from '../deflate/format.ts'
import { Cover } from './cover.ts'

/** The options of `trainDictionary`. */
export interface TrainOptions {
  /** The largest dictionary to return, in bytes, up to 32768. Default 4096. */
  size?: number | undefined
}

/** The most bytes to learn from, and the most to take from one message: a dictionary mainly helps its start. */
const MAX_CORPUS_BYTES: number = 524_288
const MAX_SAMPLE_BYTES: number = 8192

/** Short segments suit varied messages and long ones suit uniform messages, so several are tried. */
const SEGMENT_SIZES: number[] = [48, 96, 192, 384, 768]

/**
 * Builds a dictionary for `deflate({ dictionary })` from sample messages, as they are before compression.
 * The result is plain bytes that any zlib can use, and the same samples always give the same bytes.
 *
 * @example
 * ```ts
 * import { deflate, encodeAll, encodeOne, json, stack, trainDictionary } from 'wirestack'
 *
 * const readings = Array.from({ length: 200 }, (_, id) => ({ id, station: 'north-garden', unit: 'celsius' }))
 * const dictionary = trainDictionary(encodeAll(json(), readings))
 *
 * const without = encodeOne(stack(json(), deflate()), readings[0])
 * const trained = encodeOne(stack(json(), deflate({ dictionary })), readings[0])
 * console.log(trained.length < without.length / 2) // => true
 * ```
 */
export function trainDictionary(
  messages: Iterable<Uint8Array | string>,
  options: TrainOptions = {},
): Uint8Array<ArrayBuffer> {
  checkOptions('trainDictionary', options, { size: integer(1, WINDOW_BYTES) })
  const { size = 4096 } = options
  const samples = spread(
    Array.from(messages, toSample).filter((sample) => sample.length > 0),
    MAX_CORPUS_BYTES,
  )
  if (samples.length === 0) throw new WireError('BAD_STACK', 'trainDictionary', 'needs a message that is not empty')

  const cover = new Cover(samples)
  const candidates = SEGMENT_SIZES.map((segmentSize) => cover.select(size, segmentSize))
  // The samples themselves are the candidate to beat, and the only one if they share nothing.
  candidates.push(concat(spread(samples, size)).slice(-size))
  const judges = spread(samples, MAX_CORPUS_BYTES / 4)
  const costs = candidates.map((candidate) => (candidate.length > 0 ? compressedSize(judges, candidate) : Infinity))
  return candidates[costs.indexOf(Math.min(...costs))]
}

function toSample(message: Uint8Array | string): Uint8Array {
  const bytes = typeof message === 'string' ? bytesOf(message) : asBytes(message)
  const expected = 'a Uint8Array or a string, such as each of encodeAll(json(), values)'
  checkArgument('trainDictionary', 'a message', message, [expected, () => bytes !== undefined])
  return (bytes as Uint8Array).subarray(0, MAX_SAMPLE_BYTES)
}

/** Evenly spaced samples that come to about `size` bytes. */
function spread(samples: Uint8Array[], size: number): Uint8Array[] {
  const total = samples.reduce((sum, sample) => sum + sample.length, 0)
  const count = Math.min(samples.length, Math.ceil((samples.length * size) / total))
  return Array.from({ length: count }, (_, i) => samples[Math.floor((i * samples.length) / count)])
}

/** fflate does the judging because its output, unlike zlib's, is the same on every runtime and processor. */
function compressedSize(samples: Uint8Array[], dictionary: Uint8Array): number {
  const deflater = fflateEngine.deflater(6, WINDOW_BITS, dictionary)
  const output = new ByteSink()
  for (const sample of samples) deflater.deflate(sample, 'finish', output)
  return output.length
}
