import { ByteSink, bytesOf, concat, WireError } from '@wirestack/core'
import type { Engine, EngineName } from './engine.ts'
import { fflateEngine } from './fflate-engine.ts'
import { WINDOW_BITS } from './format.ts'
import { nativeEngine } from './native-engine.ts'

/** The best engine without a dictionary, and with one. They differ on Deno, whose raw streams ignore a dictionary. */
const preferred: Map<boolean, Engine> = new Map()

/** Tries what we rely on: flushing, finding the end, reuse after a reset, reporting an error, and a dictionary. */
function passesSelfTest(engine: Engine, hasDictionary: boolean): boolean {
  const input = bytesOf('the self-test of wirestack')
  const dictionary = hasDictionary ? input : undefined
  const deflater = engine.deflater(6, WINDOW_BITS, dictionary)
  const inflater = engine.inflater(dictionary)
  try {
    for (const flush of ['finish', 'sync'] as const) {
      const [compressed, plain] = [new ByteSink(), new ByteSink()]
      deflater.deflate(input, flush, compressed)
      if (hasDictionary && compressed.length > input.length / 2) return false
      const ends = flush === 'finish'
      const used = inflater.inflate(concat([compressed.view(), new Uint8Array(ends ? 1 : 0)]), plain)
      if (used !== compressed.length || inflater.finished !== ends || `${plain.view()}` !== `${input}`) return false
      deflater.reset()
      inflater.reset()
    }
    return typeof inflater.inflate(Uint8Array.of(0x07), new ByteSink()) === 'string'
  } finally {
    deflater.close()
    inflater.close()
  }
}

function findPreferred(hasDictionary: boolean): Engine {
  try {
    const native = nativeEngine()
    return native && passesSelfTest(native, hasDictionary) ? native : fflateEngine
  } catch {
    // Private API can fail in any way at all. `deflateEngine()` shows the outcome.
    return fflateEngine
  }
}

/** The named engine, or else the best one that works here. */
export function chooseEngine(owner: string, name: EngineName | undefined, hasDictionary: boolean): Engine {
  if (name === 'fflate') return fflateEngine
  const engine = preferred.get(hasDictionary) ?? findPreferred(hasDictionary)
  preferred.set(hasDictionary, engine)
  if (name === undefined || name === engine.name) return engine
  const problem = `this runtime has no usable zlib${hasDictionary ? ' for a dictionary' : ''}`
  throw new WireError('BAD_STACK', owner, `${problem}; leave out the engine option to work without it`)
}

/** `native` where the runtime's zlib passes a self-test. Elsewhere it is `fflate`, and all the work is done in JavaScript. */
export function deflateEngine(): EngineName {
  return chooseEngine('deflate', undefined, false) === fflateEngine ? 'fflate' : 'native'
}
