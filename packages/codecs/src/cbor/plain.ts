// The fast path: cbor-x decodes the items that the scanner has found plain.

import * as cborX from 'cbor-x/decode-no-eval'
import { StringReader } from './strings.ts'

/** Stands for values whose text may not be UTF-8, which the scanner does not look at. They must be built again. */
export const DOUBTFUL: unique symbol = Symbol('DOUBTFUL')

/** The longest input that is copied, because that costs less than the DataView that a new one needs. */
const LENT_BYTES: number = 16384

/** cbor-x calls this for each string. The hook is not in its typings, which is why its version is pinned. */
type Extractor = (from: number, end: number, size: number, bytes: Uint8Array) => string

/** An input of cbor-x, which looks for the DataView there. It is never a Buffer, or byte strings would be Buffers. */
type Input = Uint8Array & { dataView: DataView }

let builder: PlainBuilder | undefined

/** The value of a plain item, or `DOUBTFUL`. */
export function buildPlain(item: Uint8Array): unknown {
  builder ??= new PlainBuilder()
  let value: unknown
  const isSure = builder.build(item, (first) => {
    value = first
    return false
  })
  return isSure ? value : DOUBTFUL
}

/** The values of `count` plain items that stand back to back, or `DOUBTFUL`. One call for many saves time. */
export function buildPlainRun(items: Uint8Array, count: number): unknown[] | typeof DOUBTFUL {
  builder ??= new PlainBuilder()
  const values: unknown[] = []
  return builder.build(items, (value) => values.push(value) < count) ? values : DOUBTFUL
}

class PlainBuilder {
  // This build of cbor-x never calls `new Function`.
  readonly #decoder: cborX.Decoder = new cborX.Decoder({
    useRecords: false,
    mapsAsObjects: true,
    int64AsNumber: true,
    copyBuffers: true,
  } as cborX.Options)
  readonly #lent: Input = inputOf(new Uint8Array(LENT_BYTES))
  readonly #strings: StringReader = new StringReader(this.#lent.dataView)

  constructor() {
    const strings = this.#strings
    const { setExtractor } = cborX as unknown as { setExtractor(extractor: Extractor): void }
    setExtractor((from, _end, size, bytes) => strings.read(bytes, from, size))
  }

  /** Passes values to `receive` until it returns false, which it must at the last. True unless they are doubtful. */
  build(items: Uint8Array, receive: (value: unknown) => boolean): boolean {
    const lent = this.#lent
    const strings = this.#strings
    // cbor-x is given all of `lent`, because on a short input it reads strings without the extractor.
    const input = items.length > LENT_BYTES ? inputOf(items) : lent
    if (input === lent) lent.set(items)
    else strings.view = input.dataView
    strings.hasDoubt = false
    try {
      this.#decoder.decodeMultiple(input, receive)
    } finally {
      strings.view = lent.dataView
    }
    return !strings.hasDoubt
  }
}

function inputOf({ buffer, byteOffset, length }: Uint8Array): Input {
  const dataView = new DataView(buffer, byteOffset, length)
  return Object.assign(new Uint8Array(buffer, byteOffset, length), { dataView })
}
