// A 16 KB frame can inflate to 16 MiB, and that can parse into a gigabyte, so limits on each connection cannot protect
// a process. Connections therefore share a budget, which counts three things:
//
//   buffers  Bytes on their way in or out. Dropping a connection frees them. Over the limit, the connection that buffers
//            the most is dropped.
//   values   What has been parsed for handlers. Dropping a connection frees none of that. Over the limit, new input waits.
//   streams  What the generators of open streams hold. They may never end, so no input waits for them. They have a limit
//            of their own, and over it further streams are refused.

import { afterBurst } from '@wirestack/core'
import { heapInUse, heapLimit, memoryLimit } from './runtime-memory.ts'

/** A connection that holds no more than this neither waits nor is dropped, so it is served whatever the others do. */
export const SMALL_BYTES: number = 16 * 1024

/** Estimates are rough, parsing needs room of its own, and the application has its own data. */
const HEAP_SHARE: number = 1 / 3
const OUTPUT_SHARE: number = 1 / 4

/** Input waits only for values that hold this share. With less, unfinished frames could be waiting for each other. */
const WAIT_SHARE: number = 1 / 4

/**
 * What an open stream is taken to cost beside its request. A feed from `events.on()` takes about this much. A small
 * budget charges less, so that one connection's default of a thousand streams still fits.
 */
const STREAM_BYTES: number = 32 * 1024
const STREAMS_PER_BUDGET: number = 3000

/** The first stream of each connection comes out of one such share, and further ones out of another. */
const STREAMS_SHARE: number = 1 / 2

/** What a connection holds that dropping it does not free. */
export interface Lasting {
  values: number
  streams: number
  /** The part of `streams` that was charged for the first. */
  firstStream: number
}

/** A connection's account, as the budget sees it. */
interface Droppable {
  readonly buffers: number
  readonly unsharedBuffers: number
  evict(): void
}

export class Budget {
  static #ofProcess: Budget | undefined

  readonly limit: number
  /** The budget of the bytes that are waiting to be sent. */
  readonly output: Budget
  buffers: number = 0
  values: number = 0
  streams: number = 0
  firstStreams: number = 0
  /** The accounts that can be dropped. */
  readonly large: Set<Droppable> = new Set()
  /** Refunds what a closed connection's handlers held, if they are collected without ever finishing. */
  readonly abandoned: FinalizationRegistry<Lasting> | undefined =
    globalThis.FinalizationRegistry &&
    new FinalizationRegistry(({ values, streams, firstStream }) => {
      this.firstStreams -= firstStream
      this.streams -= streams
      this.add(0, -values)
    })

  /** How many connections hold each buffer of a broadcast. */
  readonly #holders: Map<Uint8Array, number> = new Map()
  /** The connections whose input waits, in order: how to wake each, and its `stuckBytes`. */
  readonly #waiting: Map<() => void, number> = new Map()
  #stuckBytes: number = 0
  #isWaking: boolean = false

  constructor(limit: number, output?: Budget) {
    this.limit = Math.floor(limit)
    this.output = output ?? this
  }

  /** Output is not on the heap, so here it has a limit of its own. */
  static get ofProcess(): Budget {
    Budget.#ofProcess ??= new Budget(heapLimit() * HEAP_SHARE, new Budget(memoryLimit() * OUTPUT_SHARE))
    return Budget.#ofProcess
  }

  get used(): number {
    return this.buffers + this.values
  }

  /** True while there is no room, and handlers will make some as they finish. */
  get isFull(): boolean {
    return this.used > this.limit && this.values > this.limit * WAIT_SHARE
  }

  /**
   * True if a connection's large input has to wait. `stuckBytes` are its values that only its own input can free, as when
   * a handler reads an upload. If waiting connections hold most values in that way, waiting would free nothing, so they go on.
   */
  holdsBack(stuckBytes: number): boolean {
    return this.isFull && (stuckBytes === 0 || this.values - this.#stuckBytes - stuckBytes > this.limit * WAIT_SHARE)
  }

  /** `wake` is called once, when the connection may go on. */
  wait(wake: () => void, stuckBytes: number): void {
    this.#stuckBytes += stuckBytes - (this.#waiting.get(wake) ?? 0)
    this.#waiting.set(wake, stuckBytes)
    this.#wakeLater()
  }

  stopWaiting(wake: () => void): void {
    this.#stuckBytes -= this.#waiting.get(wake) ?? 0
    this.#waiting.delete(wake)
  }

  /** What an open stream costs beside its request. */
  get streamBytes(): number {
    return Math.min(STREAM_BYTES, Math.ceil(this.limit / STREAMS_PER_BUDGET))
  }

  /** `isFirst` says that the connection has no other stream open. */
  hasRoomForStream(bytes: number, isFirst: boolean): boolean {
    const { streams, firstStreams, limit } = this
    if (streams === 0 || (isFirst && streams + bytes <= limit)) return true
    if ((isFirst ? firstStreams : streams - firstStreams) + bytes <= limit * STREAMS_SHARE) return true
    // Most streams take far less than they are charged, so the budget of the process also looks at the heap itself.
    return this === Budget.#ofProcess && heapInUse() <= limit
  }

  /** One more or one fewer connection holds this buffer. It gives the bytes that this adds, since each buffer counts once. */
  countHolder(buffer: Uint8Array, change: 1 | -1): number {
    const before = this.#holders.get(buffer) ?? 0
    if (before + change === 0) this.#holders.delete(buffer)
    else this.#holders.set(buffer, before + change)
    return before === 0 || before + change === 0 ? change * buffer.length : 0
  }

  add(buffers: number, values: number): void {
    this.buffers += buffers
    this.values += values
    // A dropped connection may give its bytes back only later. They count as freed, or another would be dropped for them.
    for (let excess = buffers > 0 ? this.buffers - this.limit : 0; excess > 0 && this.large.size > 0; ) {
      const largest = [...this.large].reduce((most, account) => (account.buffers > most.buffers ? account : most))
      const [total, unshared] = [this.buffers, largest.unsharedBuffers]
      largest.evict()
      excess -= Math.max(unshared, total - this.buffers)
    }
    if (this.#waiting.size > 0) this.#wakeLater()
  }

  /** The first waiting connection that may go on. */
  get #nextToWake(): (() => void) | undefined {
    const { isFull } = this
    if (isFull && this.values - this.#stuckBytes > this.limit * WAIT_SHARE) return undefined
    for (const [wake, stuckBytes] of this.#waiting) if (!isFull || stuckBytes > 0) return wake
    return undefined
  }

  /** One waiting connection goes on in each turn of the event loop. All together, their unfinished frames might not fit. */
  #wakeLater(): void {
    if (this.#isWaking || !this.#nextToWake) return
    this.#isWaking = true
    afterBurst(() => {
      const wake = this.#nextToWake
      this.#isWaking = false
      if (!wake) return
      this.stopWaiting(wake)
      wake()
      this.#wakeLater()
    })
  }
}
