import { BATCH_BYTES, BurstEncoder, NOT_YET, StackEncoder, type Step, WireError } from '@wirestack/core'
import { Holding } from '../budget.ts'
import { Deadline } from '../deadlines.ts'
import type { Sending } from '../life-cycle.ts'
import { type Deferred, deferred, ignore, refusal, unawaitable, watched } from '../promises.ts'
import type { Surroundings } from '../surroundings.ts'

/** The most messages to send before letting other connections have a turn. */
const BATCH_MESSAGES: number = 4096

/** The sending half of a channel: it encodes values, makes senders wait, and ends the stream as the life cycle says. */
export class Sender<T> {
  readonly encoder: BurstEncoder<T>
  wireBytes: number = 0
  /** True once the user has looked at a send or a flush that failed with the connection. */
  hasRejected: boolean = false

  readonly #steps: readonly Step[]
  readonly #around: Surroundings
  readonly #quiet: Deadline
  readonly #held: Holding
  /** The place in the queue where the trailer begins, which is no message of the user's. */
  #endsAt: number = Infinity
  /** The encoder's size at the last hand-over to the queue. */
  #handedBytes: number = 0
  /** How much of the queue is answers, which cannot be refused and so do not count against `maxQueuedBytes`. */
  #owedBytes: number = 0
  #undecidedRefusals: number = 0
  /** One promise serves every sender that is waiting for room. */
  #room: (Deferred & { shown: Promise<void> }) | undefined

  constructor(steps: readonly Step[], around: Surroundings) {
    this.#steps = steps
    this.#around = around
    this.encoder = new BurstEncoder(steps, () => this.#afterBurst(), around.shared)
    this.#quiet = new Deadline(around.deadlines, () => this.encoder.isFlushDue || this.encoder.release(), false)
    this.#held = new Holding(around.account)
  }

  /** True if every message is with the operating system. */
  get isAllOut(): boolean {
    const { queue } = this.#around.tenancy
    return queue.finished >= Math.min(queue.pushed, this.#endsAt) && this.encoder.flushedCount === this.encoder.index
  }

  /** True if whoever can wait should, which leaves half of the queue to those who cannot. */
  get isBusy(): boolean {
    const { tenancy, settings, life } = this.#around
    return tenancy.queue.size >= settings.maxQueuedBytes / 2 && life.sending === 'open'
  }

  /** Queues a value, or throws. It returns a promise if the caller should wait before sending another. */
  send(value: T, isOwed: boolean = false): Promise<void> | undefined {
    const { encoder } = this
    const { tenancy, settings, life } = this.#around
    if (life.sending !== 'open') throw life.sendError
    if (!isOwed && tenancy.queue.size - this.#owedBytes >= settings.maxQueuedBytes) {
      const problem = `the send queue is at maxQueuedBytes (${settings.maxQueuedBytes}); await send() to keep pace with the peer`
      throw new WireError('TOO_LARGE', 'channel', problem, { index: encoder.index })
    }
    const before = encoder.messageBytes
    encoder.write(value)
    if (isOwed) this.#owedBytes += encoder.messageBytes - before
    if (encoder.messageBytes - this.#handedBytes >= BATCH_BYTES || encoder.index % BATCH_MESSAGES === 0)
      this.#handOver()
    return this.#hasRoom ? undefined : this.room()
  }

  /** Resolves when there is room for more. */
  room(): Promise<void> {
    if (this.#around.life.sending === 'stopped') return this.show(this.flush())
    if (!this.#room) {
      const room = deferred()
      this.#room = { ...room, shown: this.show(room.promise) }
    }
    return this.#room.shown
  }

  /** A promise as the user gets it: safe to leave unawaited, and noted if it is looked at and fails. */
  show(promise: Promise<void>): Promise<void> {
    const note = (): void => {
      this.hasRejected = true
    }
    return unawaitable(watched(promise, () => void promise.catch(note)))
  }

  /** What `send` gives for a value that was refused. If nobody looks, no later value leaves and the channel fails. */
  refuse(error: unknown): Promise<void> {
    const { tenancy, life } = this.#around
    if (life.sending !== 'open') return this.show(Promise.reject(error))
    this.#flushNow()
    const gate = tenancy.queue.addGate()
    this.#undecidedRefusals++
    return refusal(error, (isSeen) => {
      gate.state = isSeen ? 'open' : 'shut'
      if (isSeen) this.#undecidedRefusals--
      else tenancy.holder?.life.on('abort', error)
      tenancy.queue.pump()
      tenancy.holder?.sender.review()
    })
  }

  /** True if the stack can encode `value`. Nothing is sent. */
  canEncode(value: T): boolean {
    const encoder = new StackEncoder(this.#steps, this.#around.shared)
    try {
      encoder.write(value)
      return true
    } catch {
      return false
    } finally {
      encoder.close()
    }
  }

  /** Resolves once everything sent so far is with the operating system. */
  flush(): Promise<void> {
    const { tenancy, life } = this.#around
    if (life.sending === 'open') this.#flushNow()
    if (this.encoder.flushedCount < this.encoder.index)
      return Promise.reject(this.encoder.failure?.error ?? life.sendError)
    return tenancy.queue.flushed(Math.min(tenancy.queue.pushed, this.#endsAt))
  }

  /** Does what a new state of the sending side calls for. */
  enter(state: Sending): void {
    const { life, tenancy } = this.#around
    const { transport, queue } = tenancy
    if (state === 'open') return
    if (state === 'finishing') {
      this.#endsAt = queue.pushed
      this.encoder.end()
      this.#handOver()
      queue
        .flushed(queue.pushed)
        .then(() => life.sending === state && transport.end(() => tenancy.holder?.life.on('endSent')), ignore)
    } else if (state === 'resetting') transport.fail(life.fault?.error, () => tenancy.holder?.life.on('endSent'))
    else if (state === 'ended' || state === 'stopped' || state === 'detached') this.#stop(state)
    else {
      this.#flushNow()
      this.review()
    }
  }

  /** The queue has moved. */
  review(): void {
    const { life, tenancy } = this.#around
    const { queue } = tenancy
    this.#owedBytes = Math.min(this.#owedBytes, queue.size)
    this.#held.set(queue.size)
    if (this.#room && this.#hasRoom) {
      this.#room.resolve()
      this.#room = undefined
    }
    if (life.sending !== 'open' && queue.isIdle) life.on('allSent')
  }

  #stop(state: Sending): void {
    const { life, tenancy } = this.#around
    if (state === 'detached') this.#flushNow()
    else tenancy.queue.fail(life.sendError)
    this.#endsAt = Math.min(this.#endsAt, tenancy.queue.pushed)
    if (this.#room) this.flush().then(this.#room.resolve, this.#room.reject)
    this.#room = undefined
    this.#quiet.stop()
    this.#held.close()
    // Whatever is unflushed is lost, and must go on counting as that.
    this.encoder.failure ??= { error: life.sendError }
    this.encoder.close()
  }

  /** A long burst waits for its own flush, which also lets the event loop turn. */
  get #hasRoom(): boolean {
    const { encoder } = this
    const limit = Math.min(BATCH_BYTES, this.#around.settings.maxQueuedBytes)
    return (
      this.#around.tenancy.queue.size < limit &&
      encoder.messageBytes - encoder.flushedBytes < limit &&
      encoder.index - encoder.flushedCount < BATCH_MESSAGES &&
      this.#undecidedRefusals === 0
    )
  }

  #afterBurst(): void {
    const { life, settings } = this.#around
    if (life.sending !== 'open') return
    this.#quiet.restart(settings.releaseAfter)
    this.#handOver()
    this.review()
  }

  #flushNow(): void {
    this.encoder.flush()
    this.#handOver()
  }

  #handOver(): void {
    const { encoder } = this
    const { tenancy, life } = this.#around
    const { queue, transport } = tenancy
    const { failure } = encoder
    const wasEmpty = queue.size === 0
    this.#handedBytes = encoder.messageBytes
    // A pooled chunk keeps its whole pool alive, so one that has to queue gets memory of its own.
    for (
      let chunk = encoder.read(wasEmpty ? transport.pooledCopy : undefined);
      chunk !== NOT_YET;
      chunk = encoder.read()
    ) {
      this.wireBytes += chunk.length
      queue.push(chunk)
    }
    if (wasEmpty && queue.size > 0) this.#around.timeouts.sendingBegan()
    this.#held.set(queue.size)
    if (failure) life.on('drop', failure.error)
  }
}
