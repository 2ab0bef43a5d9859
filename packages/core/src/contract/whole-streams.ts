// Two facts about the start of a stream that built-in layers and their drivers tell each other. Neither is public.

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
