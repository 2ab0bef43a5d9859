/**
 * What `await using` needs. It is empty for a program whose `lib` has no `Symbol.asyncDispose`, so that such a program
 * still compiles.
 */
export type ClosesWithScope = SymbolConstructor extends { readonly asyncDispose: infer Key extends symbol }
  ? { [_ in Key]: () => Promise<void> }
  : Record<never, never>

/** The key of that method. Compilers use the registered symbol where the runtime has none. */
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = (Symbol.asyncDispose ??
  /* @__PURE__ */ Symbol.for('Symbol.asyncDispose')) as typeof Symbol.asyncDispose
