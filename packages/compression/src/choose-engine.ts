import { ByteSink, bytesOf, concat, decodeUtf8, WireError } from '@wirestack/core'
import type { Engine, EngineName } from './engine.ts'
import { fflateEngine } from './fflate-engine.ts'
import { nativeEngine } from './native-engine.ts'

let preferred: Engine | undefined

/** Tries what we rely on: dictionaries, flushing, finding the end, reuse after a reset, and reporting an error. */
function passesSelfTest(engine: Engine): boolean {
  const text = 'the self-test of wirestack'
  const input = bytesOf(text)
  const deflater = engine.deflater(6, input)
  const inflater = engine.inflater(input)
  try {
    for (const flush of ['finish', 'sync'] as const) {
      const [compressed, plain] = [new ByteSink(), new ByteSink()]
      deflater.deflate(input, flush, compressed)
      const ends = flush === 'finish'
      const used = inflater.inflate(concat([compressed.view(), new Uint8Array(ends ? 1 : 0)]), plain)
      if (used !== compressed.length || inflater.finished !== ends || decodeUtf8(plain.view()) !== text) return false
      deflater.reset()
      inflater.reset()
    }
    return typeof inflater.inflate(Uint8Array.of(0x07), new ByteSink()) === 'string'
  } finally {
    deflater.close()
    inflater.close()
  }
}

function findPreferred(): Engine {
  try {
    const native = nativeEngine()
    return native && passesSelfTest(native) ? native : fflateEngine
  } catch {
    // Private API can fail in any way at all. `deflateEngine()` shows the outcome.
    return fflateEngine
  }
}

/** The named engine, or else the best one that works here. */
export function chooseEngine(owner: string, name?: EngineName): Engine {
  if (name === 'fflate') return fflateEngine
  preferred ??= findPreferred()
  if (name === undefined || name === preferred.name) return preferred
  throw new WireError('BAD_STACK', owner, 'this runtime has no usable zlib; leave out the engine option to use fflate')
}

/** The engine that `deflate()` uses by default: `native` where the runtime's zlib passes a self-test, or `fflate`. */
export function deflateEngine(): EngineName {
  return chooseEngine('deflate').name
}
