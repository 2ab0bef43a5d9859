// In a burst of broadcasts most channels get the same frames. They hold one list of those between them, and write one
// buffer, where each would otherwise copy every frame twice.

import { concat } from '@wirestack/core'

type Bytes = Uint8Array<ArrayBuffer>

/** Frames that wait for the end of a burst. It never changes, so any number of channels can hold it. */
export class SharedBurst {
  readonly count: number
  readonly #before: SharedBurst | undefined
  readonly #last: Bytes
  #joined: Bytes | undefined

  constructor(before: SharedBurst | undefined, last: Bytes) {
    this.count = (before?.count ?? 0) + 1
    this.#before = before
    this.#last = last
    if (!before) this.#joined = last
  }

  get bytes(): Bytes {
    if (this.#joined) return this.#joined
    const frames: Bytes[] = []
    for (let burst: SharedBurst | undefined = this; burst; burst = burst.#before) frames.push(burst.#last)
    this.#joined = concat(frames.reverse())
    return this.#joined
  }
}

/** A value as it goes on the wire. */
export class SharedFrame {
  readonly bytes: Bytes
  readonly #bursts: Map<SharedBurst | undefined, SharedBurst> = new Map()

  constructor(bytes: Bytes) {
    this.bytes = bytes
  }

  /** The burst with this frame added. Channels that had the same one get the same one. */
  after(before: SharedBurst | undefined): SharedBurst {
    const known = this.#bursts.get(before)
    if (known) return known
    const burst = new SharedBurst(before, this.bytes)
    this.#bursts.set(before, burst)
    return burst
  }
}
