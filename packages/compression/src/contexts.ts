import { EMPTY } from '@wirestack/core'

/** The state that a compressor or a decompressor keeps for one stream. */
export interface Context {
  /** Starts a new stream, with the same level and dictionary. */
  reset(): void
  /** Frees its memory. */
  close(): void
}

let lent: number = 0

/** How many contexts are on loan from all lenders. A leak shows here. */
export function contextsInUse(): number {
  return lent
}

/**
 * Lends contexts of one kind, and keeps one spare. Work on a message is synchronous, so in per-message mode that
 * spare serves every connection in the process.
 */
export class Lender<Kind extends Context> {
  readonly #create: () => Kind
  #spare: Kind | undefined

  constructor(create: () => Kind) {
    this.#create = create
  }

  borrow(): Kind {
    const context = this.#spare ?? this.#create()
    this.#spare = undefined
    lent++
    return context
  }

  /** Takes a context back. One that has reported an error is not `reusable`. */
  giveBack(context: Kind, reusable: boolean = true): void {
    lent--
    if (reusable && !this.#spare) {
      context.reset()
      this.#spare = context
    } else context.close()
  }
}

// Keyed weakly by dictionary, so a dictionary's spare contexts go when its layer does.
const lenders: WeakMap<Uint8Array, Map<string, Lender<Context>>> = new WeakMap()

/** The process's lender for a dictionary and the other settings, which `key` spells out. */
export function lenderOf<Kind extends Context>(
  dictionary: Uint8Array | undefined,
  key: string,
  create: () => Kind,
): Lender<Kind> {
  const byKey = lenders.get(dictionary ?? EMPTY) ?? new Map()
  lenders.set(dictionary ?? EMPTY, byKey)
  if (!byKey.has(key)) byKey.set(key, new Lender(create))
  return byKey.get(key)
}
