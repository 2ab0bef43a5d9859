// The fast path for the keys of objects, which are half the bytes of most messages and nearly always the same ones.

import { TEXT } from '@wirestack/core'

const MAX_KEYS: number = 1024

/** Printable ASCII, short enough for a head of one or two bytes. */
const CACHEABLE: RegExp = /^[ -~]{0,40}$/

/** A key with its head, packed for copying four bytes at a time. */
export interface PackedKey {
  readonly text: string
  readonly words: number[]
  readonly size: number
  /** The key that came after this one last time. Comparing with it costs much less than a look-up. */
  next: PackedKey | undefined
}

/** Gives keys in packed form, and expects them in the order in which they came before. */
export class KeyCache {
  readonly #keys: Map<string, PackedKey> = new Map()
  #last: PackedKey = pack('')

  /** `undefined` for a key that must be written as any other text. */
  find(text: string): PackedKey | undefined {
    const expected = this.#last.next
    if (expected === undefined || expected.text !== text) return this.#lookUp(text)
    this.#last = expected
    return expected
  }

  #lookUp(text: string): PackedKey | undefined {
    let key = this.#keys.get(text)
    if (!key) {
      if (this.#keys.size >= MAX_KEYS || !CACHEABLE.test(text)) return undefined
      key = pack(text)
      this.#keys.set(text, key)
    }
    this.#last.next = key
    this.#last = key
    return key
  }
}

function pack(text: string): PackedKey {
  const head = text.length < 24 ? [(TEXT << 5) | text.length] : [(TEXT << 5) | 24, text.length]
  const bytes = [...head, ...Array.from(text, (char) => char.charCodeAt(0))]
  const words: number[] = []
  for (const [i, byte] of bytes.entries()) words[i >> 2] |= byte << (8 * (i & 3))
  return { text, words, size: bytes.length, next: undefined }
}
