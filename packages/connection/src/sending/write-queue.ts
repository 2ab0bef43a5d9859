import { BATCH_BYTES, Fifo } from '@wirestack/core'
import { type Deferred, deferred, refusal } from '../promises.ts'
import type { Transport } from '../transports/transport.ts'
import { currentTurn, endTurn } from './turns.ts'

/** What the bookkeeping for one write is taken to cost, so that tiny writes fill the queue too. */
const WRITE_COST: number = 64

/** The place of a value that was refused. What follows may leave only if the user has seen the refusal. */
interface Gate {
  state: 'undecided' | 'open' | 'shut'
}

/** The channel that has the transport now. The queue outlasts each of them. */
export interface QueueListener {
  /** Bytes have left, or have begun to wait, or a gate has been decided. */
  onChange(): void
  /** A value was refused with this error, and nobody looked. */
  onGap(error: unknown): void
}

/**
 * The bytes on their way to a transport. It feeds a byte stream a slice at a time: a stream says nothing until a whole
 * write has left, and joins the writes that wait, so a slow peer would otherwise look like one that has stopped.
 */
export class WriteQueue {
  /** The cost of all that has been pushed, and of what the transport has finished with. */
  pushed: number = 0
  finished: number = 0
  /** How many refusals have not been seen by the user. */
  unseenRefusals: number = 0
  listener!: QueueListener
  readonly transport: Transport

  readonly #waiting: Fifo<{ bytes: Uint8Array<ArrayBuffer> } | Gate> = new Fifo()
  readonly #flushes: Fifo<Deferred & { upTo: number }> = new Fifo()
  #inFlight: number = 0
  /** The last turn in which bytes had to wait, and how much had been pushed before them. */
  #turn: number = -1
  #pushedBeforeTurn: number = 0
  #isPumping: boolean = false
  #failure: { error: unknown } | undefined

  constructor(transport: Transport) {
    this.transport = transport
  }

  get size(): number {
    return this.pushed - this.finished
  }

  /** What the peer has had a chance to take, and has not taken. */
  get overdue(): number {
    return this.#turn === currentTurn() ? Math.max(0, this.#pushedBeforeTurn - this.finished) : this.size
  }

  /** True if nothing more will leave unless more is pushed. */
  get isIdle(): boolean {
    const { first } = this.#waiting
    return this.#inFlight === 0 && (!first || ('state' in first && first.state === 'shut'))
  }

  push(bytes: Uint8Array<ArrayBuffer>): void {
    const { pushed, size } = this
    this.pushed += bytes.length + WRITE_COST
    if (this.#inFlight === 0 && this.#waiting.length === 0 && bytes.length <= this.transport.writeBytes)
      this.#write(bytes, WRITE_COST)
    else {
      this.#waiting.push({ bytes })
      this.#pump()
    }
    if (this.size === 0) return
    if (this.#turn !== currentTurn()) [this.#turn, this.#pushedBeforeTurn] = [currentTurn(), pushed]
    if (size === 0) this.listener.onChange()
  }

  /** A promise that rejects with `error`. All that is pushed from now on leaves only if someone looks at it in this burst. */
  refuse(error: unknown): Promise<void> {
    const gate: Gate = { state: 'undecided' }
    this.#waiting.push(gate)
    this.unseenRefusals++
    return refusal(error, (isSeen) => {
      gate.state = isSeen ? 'open' : 'shut'
      if (isSeen) this.unseenRefusals--
      else this.listener.onGap(error)
      this.#pump()
      this.listener.onChange()
    })
  }

  /** Resolves once all that was pushed before the point `upTo` is with the operating system. */
  flushed(upTo: number): Promise<void> {
    if (this.finished >= upTo) return Promise.resolve()
    if (this.#failure) return Promise.reject(this.#failure.error)
    const waiter = { ...deferred(), upTo }
    this.#flushes.push(waiter)
    return waiter.promise
  }

  /** The transport is of no more use. Whoever is waiting gets `error`. */
  fail(error: unknown): void {
    this.#failure ??= { error }
    while (this.#waiting.length > 0) this.#waiting.shift()
    while (this.#flushes.length > 0) this.#flushes.shift().reject(error)
  }

  #pump(): void {
    // A write that finishes at once comes back here.
    if (this.#isPumping) return
    this.#isPumping = true
    this.#feed()
    this.#isPumping = false
  }

  #feed(): void {
    const { writeBytes, neverChangesBytes } = this.transport
    for (let next = this.#waiting.first; next; next = this.#waiting.first) {
      if ('state' in next) {
        if (next.state !== 'open') return
        this.#waiting.shift()
      } else if (this.#inFlight >= Math.max(writeBytes, BATCH_BYTES)) return
      else if (next.bytes.length <= writeBytes) {
        this.#waiting.shift()
        this.#write(next.bytes, WRITE_COST)
      } else {
        // A Web stream may transfer a slice, so it gets a copy.
        const slice = neverChangesBytes ? next.bytes.subarray(0, writeBytes) : next.bytes.slice(0, writeBytes)
        next.bytes = next.bytes.subarray(writeBytes)
        this.#write(slice, 0)
      }
    }
  }

  #write(bytes: Uint8Array<ArrayBuffer>, overhead: number): void {
    const cost = bytes.length + overhead
    this.#inFlight += cost
    this.transport.write(bytes, () => {
      if (this.#failure) return
      this.#inFlight -= cost
      this.finished += cost
      while (this.#flushes.first && this.#flushes.first.upTo <= this.finished) {
        this.#flushes.shift().resolve()
        endTurn()
      }
      this.#pump()
      this.listener.onChange()
    })
  }
}
