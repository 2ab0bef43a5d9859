import { type Lender, lenderOf } from '../contexts.ts'
import type { Engine } from './engine.ts'
import { OwnInflater } from './reader/inflater.ts'
import { OwnDeflater, ShortDeflater } from './writer/deflater.ts'
import { BULK } from './writer/sizes.ts'

/** Our own reader, and our own writer with its large tables. It has no levels, and users cannot name it. */
export const ownEngine: Engine = {
  name: 'own',
  deflater: (_level, windowBits, dictionary) => new OwnDeflater(BULK, windowBits, dictionary),
  inflater: (dictionary) => new OwnInflater(dictionary),
}

/** The process's lender of short deflaters with these settings. */
export function shortDeflaters(windowBits: number, dictionary?: Uint8Array): Lender<ShortDeflater> {
  return lenderOf(dictionary, `short ${windowBits}`, () => new ShortDeflater(windowBits, dictionary))
}
