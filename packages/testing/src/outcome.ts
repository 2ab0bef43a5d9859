import { concat, type Layer, WireError } from '@wirestack/core'
import fc from 'fast-check'

/** What decoding gave: the values, and then the error, if the ending was not clean. */
export interface Outcome {
  values: unknown[]
  error?: WireError
}

/** How to feed a decoder. */
export interface Feeding {
  /** Leaves the input open. */
  open?: boolean
  /** Overwrites each chunk as soon as the decoder is drained. */
  overwrite?: boolean
}

/** Far more than any trial holds. */
const MAX_VALUES: number = 20_000

const PADDING: Uint8Array = Uint8Array.of(0xa5, 0xa5, 0xa5)

/** Decodes chunks. Any exception but a `WireError` is passed on, because no law allows one. */
export function outcomeOf(layer: Layer, chunks: readonly Uint8Array[], { open, overwrite }: Feeding = {}): Outcome {
  const decoder = layer.decoder()
  const values: unknown[] = []
  let error: WireError | undefined
  // Byte messages may be views on the chunk. Values may not, so they are kept just as they come.
  const pull = (): void => {
    for (const value of decoder) {
      const count = values.push(layer.above === 'value' ? value : new Uint8Array(value as Uint8Array))
      if (count > MAX_VALUES) throw new Error('the decoder never stops giving values; read() must consume each item')
    }
  }
  try {
    for (const chunk of chunks) {
      // Real chunks are rarely the whole of their buffer.
      const lent = concat([PADDING, chunk, PADDING]).subarray(PADDING.length, -PADDING.length)
      decoder.write(lent)
      pull()
      if (overwrite) lent.fill(0xa5)
    }
    if (!open) decoder.end()
    pull()
  } catch (thrown) {
    if (!(thrown instanceof WireError)) throw thrown
    error = thrown
  } finally {
    decoder.close()
  }
  return { values: comparable(layer, values), error }
}

/** A stream has no boundaries, so it is compared byte by byte. */
export function comparable(layer: Layer, values: readonly unknown[]): unknown[] {
  return layer.above === 'stream' ? [...concat(values as Uint8Array[])] : [...values]
}

/** Deep equality that takes any Uint8Array for any other, and an object with no prototype for a plain one. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  const [typeA, typeB] = [a, b].map((value) => Object.prototype.toString.call(value))
  if (typeA !== typeB) return false
  if (a instanceof Date) return Object.is(Number(a), Number(b))
  if (Symbol.iterator in a) {
    const [itemsA, itemsB] = [[...(a as Iterable<unknown>)], [...(b as Iterable<unknown>)]]
    return itemsA.length === itemsB.length && startsWith(itemsA, itemsB)
  }
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isSame(Reflect.get(a, key), Reflect.get(b, key)))
  )
}

export function startsWith(values: readonly unknown[], prefix: readonly unknown[]): boolean {
  return prefix.length <= values.length && prefix.every((value, i) => isSame(value, values[i]))
}

export function show({ values, error }: Outcome): string {
  return `${fc.stringify(values)} and then ${error ? `${error.code} (${error.message})` : 'no error'}`
}
