/** Deeper than any codec will write, so only a cycle gets here. */
const MAX_DEPTH: number = 2000

/** What an object and each of its members are taken to cost on the heap. */
const OBJECT_BYTES: number = 64
const MEMBER_BYTES: number = 16

/**
 * Copies values so that any codec will write the copy as it would have written the original now.
 * `structuredClone` will not do: it forgets classes and `toJSON`, and refuses the functions that JSON leaves out.
 */
export class Snapshot {
  /** The heap that the copies hold, with the strings that they share. */
  weight: number = 0

  /** `key` is what `toJSON` is told. */
  take(value: unknown, key: string = '', depth: number = 0): unknown {
    this.weight += MEMBER_BYTES + (typeof value === 'string' ? value.length : 0)
    if (typeof value !== 'object' || value === null) return value
    if (depth > MAX_DEPTH) throw new RangeError('rpc: the result holds a cycle')
    this.weight += OBJECT_BYTES
    const copy = this.#copy(value, (member, name) => this.take(member, String(name), depth + 1))
    const { toJSON } = value as { toJSON?: unknown }
    if (typeof toJSON !== 'function' || value instanceof Date || ArrayBuffer.isView(value)) return copy
    // JSON asks this method, and CBOR reads the members, so the copy serves both.
    const written = toJSON.call(value, key)
    const kept = written === value ? copy : this.take(written, key, depth + 1)
    const holder = copy === value ? Object.create(Object.getPrototypeOf(value)) : copy
    return Object.defineProperty(holder, 'toJSON', { value: () => kept, enumerable: false })
  }

  #copy(value: object, take: (member: unknown, name: unknown) => unknown): object {
    if (Array.isArray(value)) return Array.from(value, take)
    if (value instanceof Map) return new Map(Array.from(value, ([name, member]) => [take(name, ''), take(member, '')]))
    if (value instanceof Set) return new Set(Array.from(value, take))
    if (value instanceof Date) return new Date(value)
    if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return this.#copyBytes(value)
    const prototype = Object.getPrototypeOf(value)
    const names = Object.keys(value)
    // An instance that shows no members keeps its state where no copy can reach.
    if (names.length === 0 && prototype !== null && prototype !== Object.prototype) return value
    const hasOwnForm = typeof (value as { toJSON?: unknown }).toJSON === 'function'
    const members = names.map((name) => [name, (value as Record<string, unknown>)[name]] as const)
    // What `toJSON` hides may hold cycles, so it is not followed.
    const copy = Object.fromEntries(hasOwnForm ? members : members.map(([name, member]) => [name, take(member, name)]))
    return Object.setPrototypeOf(copy, prototype)
  }

  #copyBytes(bytes: ArrayBuffer | ArrayBufferView): object {
    this.weight += bytes.byteLength
    // A Buffer's own `slice` does not copy.
    return bytes instanceof Uint8Array ? Uint8Array.prototype.slice.call(bytes) : structuredClone(bytes)
  }
}
