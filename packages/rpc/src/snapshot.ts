/** Deeper than any codec will write, so only a cycle gets here. */
const MAX_DEPTH: number = 2000

/** What an object and each of its members are taken to cost on the heap. */
const OBJECT_BYTES: number = 64
const MEMBER_BYTES: number = 16

type Take = (member: unknown, name?: unknown) => unknown

const same: Take = (member) => member

/** The built-in type of an object, such as `Map`. It holds for objects of another realm too. */
function typeOf(value: object): string {
  // A subclass may have a tag of its own.
  if (value instanceof Map) return 'Map'
  if (value instanceof Set) return 'Set'
  return value instanceof Date ? 'Date' : Object.prototype.toString.call(value).slice(8, -1)
}

/** True for what keeps its state where no copy can reach: boxed values, raw JSON, and instances that show only methods. */
function isOpaque(value: object, type: string): boolean {
  if (['Array', 'Map', 'Set'].includes(type)) return false
  const prototype = Object.getPrototypeOf(value)
  if (prototype === null) return (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) === true
  if (['String', 'Number', 'Boolean'].includes(type)) return true
  const hasMethods = Object.getPrototypeOf(prototype) !== null && Reflect.ownKeys(prototype).length > 1
  return Object.keys(value).length === 0 && (type !== 'Object' || hasMethods)
}

/** A new object of the same class, with the same contents and members as `take` gives them. */
function copy(value: object, type: string, take: Take): object {
  if (Array.isArray(value)) return Array.from(value, take)
  const members = Object.fromEntries(Object.entries(value).map(([name, member]) => [name, take(member, name)]))
  const prototype = Object.getPrototypeOf(value)
  if (prototype === Object.prototype) return members
  let base: object = {}
  if (type === 'Map')
    base = new Map(Array.from(value as Map<unknown, unknown>, ([name, member]) => [take(name), take(member)]))
  else if (type === 'Set') base = new Set(Array.from(value as Set<unknown>, take))
  else if (type === 'Date') base = new Date(value as Date)
  else if (type === 'Error') base = new Error((value as Error).message)
  return Object.setPrototypeOf(Object.defineProperties(base, Object.getOwnPropertyDescriptors(members)), prototype)
}

/**
 * Copies values so that any codec will write the copy as it would have written the original now.
 * `structuredClone` will not do: it forgets classes and `toJSON`, and refuses the functions that JSON leaves out.
 */
export class Snapshot {
  /** The heap that the copies hold, with the strings that they share. */
  weight: number = 0
  /** How many arrays, objects, byte strings and tags a codec makes of the copies, at most. */
  objects: number = 0
  #isCopyingEntries: boolean = false

  /** `key` is what `toJSON` is told. */
  take(value: unknown, key: string = '', depth: number = 0): unknown {
    this.weight += MEMBER_BYTES + (typeof value === 'string' ? value.length : 0)
    if (typeof value === 'bigint') this.objects += 2
    if (typeof value !== 'object' || value === null) return value
    if (depth > MAX_DEPTH) throw new RangeError('rpc: the result holds a cycle')
    this.weight += OBJECT_BYTES
    this.objects++
    const prototype = Object.getPrototypeOf(value)
    if (prototype === Object.prototype && !('toJSON' in value))
      return this.#copyPlain(value as Record<string, unknown>, depth)
    // Rows are full of dates, and one with no members of its own is only its time.
    if (prototype === Date.prototype && Reflect.ownKeys(value).length === 0) return new Date(value as Date)
    if (ArrayBuffer.isView(value)) return this.#copyBytes(value)
    const type = Array.isArray(value) ? 'Array' : typeOf(value)
    if (type.endsWith('ArrayBuffer')) return this.#copyBytes(value as ArrayBuffer)
    const take = (member: unknown, name: unknown = ''): unknown => this.#takeMember(member, String(name), depth)
    const { toJSON } = value as { toJSON?: unknown }
    if (typeof toJSON !== 'function') return isOpaque(value, type) ? value : copy(value, type, take)
    // JSON asks this method, and another codec may read the members, so the copy serves both.
    const written = toJSON.call(value, key)
    const kept = written === value ? copy(value, type, take) : take(written, key)
    const members = type === 'Map' ? this.#copyEntries(value, take) : copy(value, type, same)
    return Object.defineProperty(members, 'toJSON', { value: () => kept, enumerable: false })
  }

  #takeMember(member: unknown, name: string, depth: number): unknown {
    if (name.length > MEMBER_BYTES) this.weight += name.length
    return this.take(member, name, depth + 1)
  }

  /** CBOR writes a Map's entries even if it has `toJSON`. They may hold a cycle that the method hides from JSON. */
  #copyEntries(map: object, take: Take): object {
    if (this.#isCopyingEntries) return copy(map, 'Map', take)
    const { weight, objects } = this
    this.#isCopyingEntries = true
    try {
      return copy(map, 'Map', take)
    } catch {
      Object.assign(this, { weight, objects })
      return copy(map, 'Map', same)
    } finally {
      this.#isCopyingEntries = false
    }
  }

  /** The common case, made cheap. Spreading defines members and does not assign them, so `__proto__` stays a member. */
  #copyPlain(value: Record<string, unknown>, depth: number): object {
    const members = { ...value }
    for (const name of Object.keys(members)) {
      const member = members[name]
      const taken = this.#takeMember(member, name, depth)
      if (typeof member === 'object') members[name] = taken
    }
    return members
  }

  #copyBytes(bytes: ArrayBuffer | ArrayBufferView): object {
    this.weight += bytes.byteLength
    // JSON makes an object and an array of a Buffer.
    this.objects++
    // A Buffer's own `slice` does not copy.
    if (bytes instanceof Uint8Array) return Uint8Array.prototype.slice.call(bytes)
    if (!ArrayBuffer.isView(bytes)) return bytes.slice(0)
    // Only the part that the view shows is copied, since the buffer behind it may be far larger.
    const View = Reflect.get(globalThis, Reflect.get(bytes, Symbol.toStringTag))
    return new View(bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.byteLength))
  }
}
