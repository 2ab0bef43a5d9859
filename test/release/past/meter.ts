// Measures output by its meaning, since compressed bytes and the edges of chunks may differ between builds.

import { isDeepStrictEqual } from 'node:util'

/**
 * Counts the `right` values that the output holds, or its plain bytes for a lone compressor, and the `wrong` items
 * from the first one that was not written. The past release decodes what an encoder gives.
 */
export class Meter {
  right = 0
  wrong = 0
  /** What `right` is when everything has been given. */
  total
  #decoder
  #values
  #bytes

  constructor(past, { spec, direction, values }) {
    const layer = past.parseStack(spec)
    if (direction === 'encode') this.#decoder = layer.decoder()
    if (layer.above === 'stream') this.#bytes = Buffer.concat(values)
    this.#values = values
    this.total = (this.#bytes ?? values).length
  }

  add(output) {
    if (this.#decoder) this.#decode(() => this.#decoder.write(output))
    else this.#count(output)
  }

  /** The output claims to be whole. */
  end() {
    if (this.#decoder) this.#decode(() => this.#decoder.end())
  }

  close() {
    this.#decoder?.close()
  }

  #decode(feed) {
    try {
      feed()
      for (const item of this.#decoder) this.#count(item)
    } catch {
      this.wrong++
    }
  }

  #count(item) {
    const size = this.#bytes ? item.length : 1
    const expected = this.#bytes?.subarray(this.right, this.right + size) ?? this.#values[this.right]
    const isSame =
      expected instanceof Uint8Array && item instanceof Uint8Array
        ? expected.equals(item)
        : isDeepStrictEqual(item, expected)
    if (isSame && this.wrong === 0) this.right += size
    else this.wrong++
  }
}
