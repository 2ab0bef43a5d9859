/** Deeper than any codec will write, so only a cycle gets here. */
const MAX_DEPTH: number = 2000

/** What an object and each of its members are taken to cost on the heap. */
const OBJECT_BYTES: number = 64
const MEMBER_BYTES: number = 16

type Take = (member: unknown, name?: unknown) => unknown

/** True for what keeps its state where no copy can reach: boxed values, raw JSON, and instances that show no members. */
function isOpaque(value: object): boolean {
  const prototype = Object.getPrototypeOf(value)
  if (prototype === Object.prototype || Array.isArray(value) || value instanceof Map || value instanceof Set)
    return false
  if (prototype === null) return (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) === true
  return [String, Number, Boolean].some((box) => value instanceof box) || Object.keys(value).length === 0
}

/** A new object of the same class, with the same contents and members as `take` gives them. */
function copy(value: object, take: Take): object {
  if (Array.isArray(value)) return Array.from(value, take)
  const members = Object.fromEntries(Object.entries(value).map(([name, member]) => [name, take(member, name)]))
  const prototype = Object.getPrototypeOf(value)
  if (prototype === Object.prototype) return members
  let base: object = {}
  if (value instanceof Map) base = new Map(Array.from(value, ([name, member]) => [take(name), take(member)]))
  else if (value instanceof Set) base = new Set(Array.from(value, take))
  else if (value instanceof Date) base = new Date(value)
  return Object.setPrototypeOf(Object.defineProperties(base, Object.getOwnPropertyDescriptors(members)), prototype)
}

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
    if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return this.#copyBytes(value)
    const prototype = Object.getPrototypeOf(value)
    if (prototype === Object.prototype && !('toJSON' in value))
      return this.#copyPlain(value as Record<string, unknown>, depth)
    // Rows are full of dates, and one with no members of its own is only its time.
    if (prototype === Date.prototype && Reflect.ownKeys(value).length === 0) return new Date(value as Date)
    const take = (member: unknown, name: unknown = ''): unknown => this.take(member, String(name), depth + 1)
    const { toJSON } = value as { toJSON?: unknown }
    if (typeof toJSON !== 'function') return isOpaque(value) ? value : copy(value, take)
    // JSON asks this method, and CBOR reads the members, so the copy serves both. What the method hides may hold cycles.
    const written = toJSON.call(value, key)
    const kept = written === value ? copy(value, take) : take(written, key)
    return Object.defineProperty(
      copy(value, (member) => member),
      'toJSON',
      { value: () => kept, enumerable: false },
    )
  }

  /** The common case, made cheap. Spreading defines members and does not assign them, so `__proto__` stays a member. */
  #copyPlain(value: Record<string, unknown>, depth: number): object {
    const members = { ...value }
    for (const name of Object.keys(members)) {
      const member = members[name]
      const taken = this.take(member, name, depth + 1)
      if (typeof member === 'object') members[name] = taken
    }
    return members
  }

  #copyBytes(bytes: ArrayBuffer | ArrayBufferView): object {
    this.weight += bytes.byteLength
    // A Buffer's own `slice` does not copy.
    return bytes instanceof Uint8Array ? Uint8Array.prototype.slice.call(bytes) : structuredClone(bytes)
  }
}
