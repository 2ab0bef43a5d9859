import { EMPTY } from '@wirestack/core'
import type { Deflater, Engine, EngineContext, Inflater } from './engine.ts'

let lent: number = 0

/** How many contexts are on loan from all lenders. A leak shows here. */
export function contextsInUse(): number {
  return lent
}

/**
 * Lends contexts of one kind, and keeps one spare. Work on a message is synchronous, so in per-message mode that
 * spare serves every connection in the process.
 */
export class Lender<Context extends EngineContext> {
  readonly #create: () => Context
  #spare: Context | undefined

  constructor(create: () => Context) {
    this.#create = create
  }

  borrow(): Context {
    const context = this.#spare ?? this.#create()
    this.#spare = undefined
    lent++
    return context
  }

  /** Takes a context back. One that has reported an error is not `reusable`. */
  giveBack(context: Context, reusable: boolean = true): void {
    lent--
    if (reusable && !this.#spare) {
      context.reset()
      this.#spare = context
    } else context.close()
  }
}

// Keyed weakly by dictionary, so a dictionary's spare contexts go when its layer does.
const lenders: WeakMap<Uint8Array, Map<string, Lender<EngineContext>>> = new WeakMap()

function lender<Context extends EngineContext>(
  dictionary: Uint8Array,
  kind: string,
  create: () => Context,
): Lender<Context> {
  const byKind = lenders.get(dictionary) ?? new Map()
  lenders.set(dictionary, byKind)
  if (!byKind.has(kind)) byKind.set(kind, new Lender(create))
  return byKind.get(kind)
}

/** The process's lender of deflaters with these settings. */
export function deflaters(engine: Engine, level: number, dictionary?: Uint8Array): Lender<Deflater> {
  return lender(dictionary ?? EMPTY, `${engine.name} ${level}`, () => engine.deflater(level, dictionary))
}

/** The process's lender of inflaters with these settings. */
export function inflaters(engine: Engine, dictionary?: Uint8Array): Lender<Inflater> {
  return lender(dictionary ?? EMPTY, engine.name, () => engine.inflater(dictionary))
}
