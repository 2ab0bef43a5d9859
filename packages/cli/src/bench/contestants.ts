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
function needsBigint(values: unknown[]): boolean {
  return holds(values, (item) => typeof item === 'bigint')
}

export function fromSpec(spec: string, values: unknown[]): Contestant {
  const layer = stackFor(spec, needsBigint(values))
  if (layer.above !== 'value') throw new Error(`${spec} has no codec; start it with json or cbor`)
  return { spec, shares: [{ layer, values }] }
}

/** Each half of the messages is scored with a dictionary trained on the other half. */
function withDictionaries(codecSpec: string, values: unknown[]): Contestant[] {
  const codec = stackFor(codecSpec, false)
  const halves = [values.slice(0, values.length >> 1), values.slice(values.length >> 1)]
  const dictionaries = halves.map((half) => trainDictionary(encodeAll(codec, half) as Uint8Array[]))
  return ['deflate', 'zstd']
    .filter((compressor) => isAvailable(`${compressor}:dictionary=0x00`))
    .map((compressor) => {
      const spec = `${codecSpec},${compressor}:dictionary=${DICTIONARY_FILE},length-prefix`
      const layerFor = (i: number): Layer => parseStack(spec, { readFile: () => dictionaries[1 - i] })
      return { spec, shares: halves.map((half, i) => ({ layer: layerFor(i), values: half })) }
    })
}

/** For one codec: no compression, each message alone, each message with a dictionary, and stream mode. */
export function usualContestants(codec: 'json' | 'cbor', values: unknown[]): Contestant[] {
  const top = codec === 'json' && needsBigint(values) ? 'json:bigint=true' : codec
  const compressors = COMPRESSORS.filter(isAvailable)
  return [
    fromSpec(`${top},length-prefix`, values),
    ...compressors.map((compressor) => fromSpec(`${top},${compressor},length-prefix`, values)),
    ...(values.length >= 2 ? withDictionaries(top, values) : []),
    ...compressors.map((compressor) => fromSpec(`${top},length-prefix,${compressor}`, values)),
  ]
}
