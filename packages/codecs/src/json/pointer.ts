import { checkArgument, describe } from '@wirestack/core'

const LISTED_KEYS: number = 20

/** A JSON Pointer (RFC 6901) in which `*` stands for any key or index. */
export function parsePointer(pointer: string): string[] {
  checkArgument('json-items', 'the pointer', pointer, [
    `'' or a JSON Pointer such as '/results/*/values'`,
    () => typeof pointer === 'string' && /^(\/|$)/.test(pointer) && !/~([^01]|$)/.test(pointer),
  ])
  return pointer
    .split('/')
    .slice(1)
    .map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'))
}

/** Remembers the furthest that a document has followed a pointer, and what it held there. */
export class NearestMiss {
  #level: number = -1
  #keys: Set<string> = new Set()
  #other: string = ''

  /** Notes the key, or the description of a value with no keys, that was found after `level` tokens. */
  note(level: number, found: { key: string } | string): void {
    if (level < this.#level) return
    if (level > this.#level) this.#keys.clear()
    this.#level = level
    if (typeof found === 'string') this.#other = found
    else if (this.#keys.size <= LISTED_KEYS) this.#keys.add(describe(found.key))
  }

  explain(pointer: string): string {
    const prefix = pointer.split('/', this.#level + 1).join('/')
    const keys = [...this.#keys].map((key, i) => (i < LISTED_KEYS ? key : '...'))
    const found = keys.length > 0 ? `has the keys ${keys.join(', ')}` : `is ${this.#other}`
    return `has nothing at ${JSON.stringify(pointer)}: ${prefix ? JSON.stringify(prefix) : 'its top level'} ${found}`
  }
}
