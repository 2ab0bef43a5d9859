import { bytesOf, reason } from '@wirestack/core'
import { encode as encodeStream, type Layer, WireError } from 'wirestack'
import { readBytes } from './io/input.ts'
import { printBytes } from './io/output.ts'
import { type InputForm, readValues } from './io/read-values.ts'
import { fromNotation, holds, isOverflow, OVERFLOW } from './notation.ts'
import { holdsJson, wireStackFor } from './spec.ts'

/** `wirestack encode`. A stack that takes a stream, such as `deflate:gzip`, gets the input's bytes as they are. */
export async function encode(spec: string, file: string | undefined, { input }: { input?: InputForm }): Promise<void> {
  const layer = wireStackFor(spec)
  if (layer.above === 'stream') return printBytes(encodeStream(layer, readBytes(file)))

  let place = ''
  async function* values(): AsyncGenerator<unknown> {
    for await (const entry of readValues(file, { input, loneArray: 'lines' })) {
      place = entry.place
      yield toValue(layer, entry.value, place)
    }
  }
  try {
    await printBytes(encodeStream(layer, values()))
  } catch (error) {
    throw error instanceof WireError && place ? new Error(`${place}: ${reason(error)} [${error.code}]`) : error
  }
}

function toValue(layer: Layer, parsed: unknown, place: string): unknown {
  try {
    if (holds(parsed, isOverflow)) throw new Error(`it holds ${OVERFLOW}`)
    if (holdsJson(layer) || layer.name.startsWith('json-or-cbor')) return parsed
    const takesBytes = layer.above === 'message' || layer.name.startsWith('bytes')
    return takesBytes && typeof parsed === 'string' ? bytesOf(parsed) : fromNotation(parsed)
  } catch (error) {
    throw new Error(`${place}: ${reason(error)}`)
  }
}
