import { deflate, encodeAll, type Layer, lengthPrefix, stack, trainDictionary } from 'wirestack'
import { holds } from '../notation.ts'
import { stackFor } from '../spec.ts'

/** A stack to measure. */
export interface Contestant {
  spec: string
  /** Which stack carries which messages. There are two only where a dictionary must not meet its own training data. */
  shares: { layer: Layer; values: unknown[] }[]
}

/** The file that the recommended code reads its dictionary from. */
export const DICTIONARY_FILE: string = 'messages.dict'

const LEVELS: string[] = [':level=1', '', ':level=9']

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
function withDictionary(codecSpec: string, values: unknown[]): Contestant {
  const codec = stackFor(codecSpec, false)
  const halves = [values.slice(0, values.length >> 1), values.slice(values.length >> 1)]
  const shares = halves.map((half, i) => {
    const dictionary = trainDictionary(encodeAll(codec, halves[1 - i]) as Uint8Array[])
    return { layer: stack(codec, deflate({ dictionary }), lengthPrefix()), values: half }
  })
  return { spec: `${codecSpec},deflate:dictionary=${DICTIONARY_FILE},length-prefix`, shares }
}

/** For one codec: no compression, each message alone, each message with a dictionary, and stream mode. */
export function usualContestants(codec: 'json' | 'cbor', values: unknown[]): Contestant[] {
  const top = codec === 'json' && needsBigint(values) ? 'json:bigint=true' : codec
  return [
    fromSpec(`${top},length-prefix`, values),
    ...LEVELS.map((level) => fromSpec(`${top},deflate${level},length-prefix`, values)),
    ...(values.length >= 2 ? [withDictionary(top, values)] : []),
    ...LEVELS.map((level) => fromSpec(`${top},length-prefix,deflate${level}`, values)),
  ]
}
