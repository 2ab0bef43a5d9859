import { setImmediate as nextTurn } from 'node:timers/promises'
import { bytesOf, IGNORES_PAUSES, Stack, stackOf } from '@wirestack/core'
import { type EncodeOptions, encode as encodeStream, type Layer, WireError } from 'wirestack'
import { convert } from './io/convert.ts'
import { type Chunks, fileStats, readBytes, readWithoutPause } from './io/input.ts'
import { writeBytes } from './io/output.ts'
import { type InputFlags, readValues, skipOrThrow } from './io/read-values.ts'
import { suggestItems } from './io/suggest-items.ts'
import type { Tally } from './io/tally.ts'
import { type Entry, faultAt } from './io/value-source.ts'
import { fromNotation, holds, isOverflow, OVERFLOW } from './notation.ts'
import { allowsNonFinite, dictionariesOf, holdsJson, wireStackFor } from './spec.ts'

interface EncodeFlags extends InputFlags, EncodeOptions {
  output?: string
}

const BYTES_PER_TURN: number = 4 << 20

/** What turns a parsed message into the value that the stack takes. */
function converterFor(spec: string, layer: Layer): (parsed: unknown) => unknown {
  const mustBeFinite = !allowsNonFinite(spec)
  const takesJson = holdsJson(spec) || layer.name.startsWith('json-or-cbor')
  const takesBytes = layer.above === 'message' || layer.name.startsWith('bytes')
  return (parsed) => {
    if (mustBeFinite && holds(parsed, isOverflow)) throw new Error(`it holds ${OVERFLOW}`)
    if (takesJson) return parsed
    return takesBytes && typeof parsed === 'string' ? bytesOf(parsed) : fromNotation(parsed)
  }
}

function refusal({ value, place }: Entry, error: unknown): Error {
  const fault = faultAt(place, error)
  const flag =
    error instanceof WireError && error.code === 'TOO_LARGE' && place.includes(', line ') && suggestItems(value)
  return flag ? new Error(`${fault.message}; ${flag}`) : fault
}

/** The wire bytes of a file's messages. They are flushed whenever the input has to be waited for, and before a fault. */
async function* wireBytes(
  spec: string,
  layer: Layer,
  file: string | undefined,
  flags: InputFlags,
): AsyncGenerator<Uint8Array> {
  const toValue = converterFor(spec, layer)
  const encoder = layer.encoder()
  try {
    for await (const batch of readValues(file, { ...flags, nonFinite: allowsNonFinite(spec) }, true)) {
      try {
        for (const entry of batch) {
          try {
            encoder.write(toValue(entry.value))
          } catch (error) {
            skipOrThrow(flags, refusal(entry, error))
          }
        }
      } finally {
        encoder.flush()
        yield* encoder
      }
    }
    encoder.end()
    yield* encoder
  } finally {
    encoder.close()
  }
}

/** Gives progress and Ctrl-C their turns in work that never waits. To wait on the input's side would cause a flush. */
async function* withTurns(chunks: Chunks, tally: Tally): Chunks {
  let lastTurn = 0
  for await (const chunk of chunks) {
    yield chunk
    if (tally.bytes - lastTurn < BYTES_PER_TURN) continue
    lastTurn = tally.bytes
    await nextTurn()
  }
}

function encoded(spec: string, layer: Layer, file: string | undefined, flags: EncodeFlags, tally: Tally): Chunks {
  const options = { threads: flags.threads ?? Infinity }
  const { parts, steps } = stackOf('encode', layer)
  const { name, above } = steps[steps.length - 1].definition
  const endsInDeflate = name === 'deflate' && above === 'stream'
  if (layer.above === 'stream') {
    if (!endsInDeflate || !fileStats(file)) return encodeStream(layer, readBytes(file, tally), options)
    return withTurns(encodeStream(layer, readWithoutPause(file, tally), options), tally)
  }
  if (!endsInDeflate) return wireBytes(spec, layer, file, { ...flags, tally })
  // The adapter, which has the threads, runs only the compressor. A bad value is still refused where its line is known.
  const plain = wireBytes(spec, new Stack(parts.slice(0, -1)), file, { ...flags, tally })
  const steady = { ...options, [IGNORES_PAUSES]: Boolean(fileStats(file)) }
  return encodeStream(new Stack(parts.slice(-1)), plain, steady)
}

/** `wirestack encode`. A stack that takes a stream, such as `deflate:gzip`, gets the input's bytes as they are. */
export async function encode(spec: string, file: string | undefined, flags: EncodeFlags): Promise<void> {
  const layer = wireStackFor(spec)
  const conversion = { file, dictionaries: dictionariesOf(spec), path: flags.output, skips: flags.skipBad === true }
  await convert(conversion, (output, tally) => writeBytes(output, encoded(spec, layer, file, flags, tally)))
}
