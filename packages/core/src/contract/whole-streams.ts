// What built-in layers and their drivers tell each other about a stream as a whole. None of it is public.

/** A stream writer that may have a header to send before any item. */
export interface Opening {
  /** True if its first flush writes that header, though nothing has been written. */
  readonly hasOpening?: boolean | undefined
}

/**
 * A key in `context.shared`. It says that the input must hold one value, so a layer that never writes an empty stream
 * refuses one. Otherwise no bytes are taken for no messages, as when a peer connects and sends nothing.
 */
export const ONE_VALUE: unique symbol = /* @__PURE__ */ Symbol('oneValue')

/** The key of `AtOnce` in a definition. It is a symbol, because `defineLayer` refuses names that it does not know. */
export const AT_ONCE: unique symbol = /* @__PURE__ */ Symbol('atOnce')

/** A fast path for a stream layer that stands alone. Each result is the driver's own, in memory of its own. */
export interface AtOnce {
  encode(bytes: Uint8Array): Uint8Array<ArrayBuffer>
  /** `undefined` leaves the input to the driver, which must word any fault. */
  decode(bytes: Uint8Array, maxBytes: number): Uint8Array | undefined
}
