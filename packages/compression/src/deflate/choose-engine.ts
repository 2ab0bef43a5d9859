import { ByteSink, bytesOf, concat, reason, WireError } from '@wirestack/core'
import { HIDES_DAMAGE, type NativeContext } from '../native-context.ts'
import type { Engine, EngineName, Inflater } from './engine.ts'
import { fflateEngine } from './fflate-engine.ts'
import { WINDOW_BITS } from './format.ts'
import { nativeEngine } from './native-engine.ts'

/** The runtime's zlib or why it is not used, without a dictionary and with one. Deno's raw streams ignore a dictionary. */
const tested: Map<boolean, Engine | string> = new Map()

/** Tries what we rely on: flushing, finding the end, reuse after a reset, reporting damage, and a dictionary. */
function flawOf(engine: Engine, hasDictionary: boolean): string | undefined {
  const input = bytesOf('the self-test of wirestack')
  const dictionary = hasDictionary ? input : undefined
  const deflater = engine.deflater(6, WINDOW_BITS, dictionary)
  const inflater = engine.inflater(dictionary) as Inflater & NativeContext
  try {
    for (const flush of ['finish', 'sync'] as const) {
      const [compressed, plain] = [new ByteSink(), new ByteSink()]
      deflater.deflate(input, flush, compressed)
      if (hasDictionary && compressed.length > input.length / 2) return 'ignores dictionaries'
      const ends = flush === 'finish'
      const used = inflater.inflate(concat([compressed.view(), new Uint8Array(ends ? 1 : 0)]), plain)
      if (used !== compressed.length || inflater.finished !== ends || `${plain.view()}` !== `${input}`)
        return 'does not read what it wrote'
      deflater.reset()
      inflater.reset()
    }
    // A block of the reserved type.
    return inflater.reportsDamage(Uint8Array.of(0x07)) ? undefined : HIDES_DAMAGE
  } finally {
    deflater.close()
    inflater.close()
  }
}

function testNative(hasDictionary: boolean): Engine | string {
  try {
    const native = nativeEngine()
    return native ? (flawOf(native, hasDictionary) ?? native) : 'is missing'
  } catch (error) {
    // Private API can fail in any way at all.
    return `fails: ${reason(error)}`
  }
}

/** The named engine, or else the best one that works here. */
export function chooseEngine(owner: string, name: EngineName | undefined, hasDictionary: boolean): Engine {
  if (name === 'fflate') return fflateEngine
  const native = tested.get(hasDictionary) ?? testNative(hasDictionary)
  tested.set(hasDictionary, native)
  if (typeof native !== 'string') return native
  if (name === undefined) return fflateEngine
  const problem = `this runtime has no usable zlib${hasDictionary ? ' for a dictionary' : ''} (node:zlib ${native})`
  throw new WireError('BAD_STACK', owner, `${problem}; leave out the engine option to work without it`)
}

/**
 * Tells which deflate engine this runtime can use. It returns `native` if the runtime has a zlib that passes a
 * self-test. Otherwise it returns `fflate`, and all the work is done in JavaScript.
 *
 * @example
 * ```ts
 * import { deflateEngine } from 'wirestack'
 *
 * // On Node:
 * console.log(deflateEngine()) // => native
 * ```
 */
export function deflateEngine(): EngineName {
  return chooseEngine('deflate', undefined, false) === fflateEngine ? 'fflate' : 'native'
}
