// What built-in layers and their drivers tell each other beyond the public contract.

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

/** The context of a decoder, for a layer that can do much work on little input and have nothing to give for it. */
export interface Spending {
  /** Counts so many bytes of work towards the driver's turn. False once that is used up, and the driver will pause. */
  spend(bytes: number): boolean
}

/** A stream reader that checks the start of each frame at once. An open frame is then known to be in its format. */
export interface Recognising {
  readonly recognisesFrames?: boolean
}
