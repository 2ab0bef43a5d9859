import { encodeAll, type Layer, parseStack, trainDictionary } from 'wirestack'
import { holds } from '../notation.ts'
import { isAvailable, stackFor } from '../spec.ts'

/** A stack to measure. */
export interface Contestant {
  spec: string
  /** Which stack carries which messages. There are two only where a dictionary must not meet its own training data. */
  shares: { layer: Layer; values: unknown[] }[]
}

/** The file that the recommended code reads its dictionary from. */
export const DICTIONARY_FILE: string = 'messages.dict'

const COMPRESSORS: string[] = ['deflate:level=1', 'deflate', 'deflate:level=9', 'zstd']

/** Exact integers cost time, so a stack only has them if the messages need them. */
export function needsBigint(values: unknown[]): boolean {
  return holds(values, (item) => typeof item === 'bigint')
}

export function fromSpec(spec: string, values: unknown[]): Contestant {
  const layer = stackFor(spec, needsBigint(values))
  if (layer.above !== 'value') throw new Error(`${spec} has no codec; start it with json or cbor`)
  return { spec, shares: [{ layer, values }] }
}

/** Each half of the messages is scored with a dictionary trained on the other half. */
function withDictionary(codecSpec: string, compressor: string, values: unknown[]): Contestant {
  const spec = `${codecSpec},${compressor}:dictionary=${DICTIONARY_FILE},length-prefix`
  const codec = stackFor(codecSpec, false)
  const halves = [values.slice(0, values.length >> 1), values.slice(values.length >> 1)]
  const shares = halves.map((half, i) => {
    const dictionary = trainDictionary(encodeAll(codec, halves[1 - i]) as Uint8Array[])
    return { layer: parseStack(spec, { readFile: () => dictionary }), values: half }
  })
  return { spec, shares }
}

/** For one codec: no compression, each message alone, each message with a dictionary, and stream mode. */
export function usualContestants(codec: 'json' | 'cbor', values: unknown[]): Contestant[] {
  const top = codec === 'json' && needsBigint(values) ? 'json:bigint=true' : codec
  const compressors = COMPRESSORS.filter(isAvailable)
  const trainable =
    values.length < 2 ? [] : ['deflate', 'zstd'].filter((name) => isAvailable(`${name}:dictionary=0x00`))
  return [
    fromSpec(`${top},length-prefix`, values),
    ...compressors.map((compressor) => fromSpec(`${top},${compressor},length-prefix`, values)),
    ...trainable.map((compressor) => withDictionary(top, compressor, values)),
    ...compressors.map((compressor) => fromSpec(`${top},length-prefix,${compressor}`, values)),
  ]
}
