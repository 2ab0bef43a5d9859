import { afterBurst, BATCH_BYTES, Fifo, NOT_YET, type StackEncoder, WireError } from '@wirestack/core'
import { Deadline } from './deadline.ts'
import { type Deferred, deferred, unawaitable } from './promises.ts'
import type { Settings } from './settings.ts'
import type { Transport } from './transports/transport.ts'

/** What the transport's bookkeeping for one write is taken to cost, so that tiny writes fill the queue too. */
const WRITE_COST: number = 64

/** The most messages to send before letting other connections have a turn. */
const BATCH_MESSAGES: number = 4096

/** What the sending half tells its channel. */
export interface SenderEvents {
  /** Bytes have left. */
  progressed(): void
  /** A layer has failed in the middle of the stream. */
  broke(error: unknown): void
}

/** The sending half of a channel: it batches a burst into one flush, and knows how far the transport has got. */
export class Sender<T> {
  readonly encoder: StackEncoder<T>
  wireBytes: number = 0
  /** Why nothing more can be sent. */
  stopped: { error: unknown } | undefined

  readonly #transport: Transport
  readonly #maxQueuedBytes: number
  readonly #events: SenderEvents
  readonly #quiet: Deadline
  /** The cost of all writes to the transport, and of those that it has finished. */
  #written: number = 0
  #finished: number = 0
  /** The cost of the writes before the end of the stream, whose trailer is no message of the user's. */
  #endsAt: number = Infinity
  /** The encoder's counts at the last flush, and its size at the last hand-over to the transport. */
  #flushedBytes: number = 0
  #flushedCount: number = 0
  #handedBytes: number = 0
  #isFlushDue: boolean = false
  #hasFailed: boolean = false
  /** One promise serves every sender that is waiting for room. */
  #room: Deferred | undefined
  readonly #flushes: Fifo<Deferred & { upTo: number }> = new Fifo()

  constructor(encoder: StackEncoder<T>, transport: Transport, settings: Settings, events: SenderEvents) {
    this.encoder = encoder
    this.#transport = transport
    this.#maxQueuedBytes = settings.maxQueuedBytes
    this.#events = events
    this.#quiet = new Deadline(settings.releaseAfter, () => this.#isFlushDue || encoder.release(), false)
  }

  /** How full the queue is, from 0. At 1 it refuses. */
  get load(): number {
    return (this.#written - this.#finished) / this.#maxQueuedBytes
  }

  /** True if every message is with the operating system. */
  get isAllOut(): boolean {
    return this.#finished >= Math.min(this.#written, this.#endsAt) && this.#flushedCount === this.encoder.index
  }

  /** Queues a value, or throws. It returns a promise if the caller should wait before sending another. */
  send(value: T): Promise<void> | undefined {
    const { encoder } = this
    if (this.load >= 1) {
      const problem = `the send queue is at maxQueuedBytes (${this.#maxQueuedBytes}); await send() to keep pace with the peer`
      throw new WireError('TOO_LARGE', 'channel', problem, { index: encoder.index })
    }
    encoder.write(value)
    if (encoder.messageBytes - this.#handedBytes >= BATCH_BYTES || encoder.index % BATCH_MESSAGES === 0)
      this.#handOver()
    if (!this.#isFlushDue) {
      this.#isFlushDue = true
      afterBurst(this.#endBurst)
    }
    if (this.#hasRoom) return undefined
    if (!this.#room) {
      this.#room = deferred()
      unawaitable(this.#room.promise)
    }
    return this.#room.promise
  }

  /** Resolves once everything sent so far is with the operating system. */
  flush(): Promise<void> {
    if (!this.stopped) this.#flushNow()
    if (this.isAllOut) return Promise.resolve()
    if (this.#hasFailed) return Promise.reject(this.stopped?.error)
    const waiter = { ...deferred(), upTo: Math.min(this.#written, this.#endsAt) }
    this.#flushes.push(waiter)
    return waiter.promise
  }

  /** Ends the stream, which has just been flushed. Later sends get `error`. */
  end(error: unknown, done: () => void): void {
    this.stopped = { error }
    this.#quiet.stop()
    this.#endsAt = this.#written
    this.#flushNow('end')
    this.#transport.end(done)
  }

  /** The transport is of no more use. Whoever is waiting gets `error`. */
  fail(error: unknown): void {
    this.stopped = { error }
    this.#hasFailed = true
    this.#quiet.stop()
    this.encoder.close()
    if (this.isAllOut) this.#room?.resolve()
    this.#room?.reject(error)
    while (this.#flushes.length > 0) this.#flushes.shift().reject(error)
  }

  /** A long burst waits for its own flush, which also lets the event loop turn. */
  get #hasRoom(): boolean {
    const { messageBytes, index } = this.encoder
    return (
      this.#written - this.#finished < Math.min(BATCH_BYTES, this.#maxQueuedBytes) &&
      messageBytes - this.#flushedBytes < Math.min(BATCH_BYTES, this.#maxQueuedBytes) &&
      index - this.#flushedCount < BATCH_MESSAGES
    )
  }

  readonly #endBurst = (): void => {
    this.#isFlushDue = false
    if (this.stopped) return
    this.#flushNow()
    this.#quiet.restart()
    this.#wake()
  }

  #flushNow(action: 'flush' | 'end' = 'flush'): void {
    try {
      this.encoder[action]()
    } catch (error) {
      this.#events.broke(error)
      return
    }
    this.#flushedBytes = this.encoder.messageBytes
    this.#flushedCount = this.encoder.index
    this.#handOver()
  }

  #handOver(): void {
    this.#handedBytes = this.encoder.messageBytes
    // A pooled chunk keeps its whole pool alive, so one that has to queue gets memory of its own.
    const copy = this.#written === this.#finished ? this.#transport.pooledCopy : undefined
    for (let chunk = this.encoder.read(copy); chunk !== NOT_YET; chunk = this.encoder.read()) {
      const cost = chunk.length + WRITE_COST
      this.wireBytes += chunk.length
      this.#written += cost
      this.#transport.write(chunk, () => {
        this.#finished += cost
        this.#events.progressed()
        this.#wake()
      })
    }
  }

  #wake(): void {
    while (this.#flushes.first && this.#flushes.first.upTo <= this.#finished) this.#flushes.shift().resolve()
    if (!this.#room || !this.#hasRoom) return
    this.#room.resolve()
    this.#room = undefined
  }
}
