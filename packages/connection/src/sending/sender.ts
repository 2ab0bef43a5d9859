import { BATCH_BYTES, BurstEncoder, EMPTY, NOT_YET, type PartlyEncoded, WireError } from '@wirestack/core'
import type { ChannelStats } from '../channel-types.ts'
import { Deadline } from '../deadline.ts'
import type { LifeCycle } from '../life-cycle.ts'
import { type Deferred, deferred, ignore, watched } from '../promises.ts'
import type { Settings } from '../settings.ts'
import type { Sending } from '../states.ts'
import { type EncodedOnce, encodeAlone, type Format } from './encode-once.ts'
import type { QueueCharge } from './queue-charge.ts'
import type { SharedBurst, SharedFrame } from './shared-burst.ts'
import type { WriteQueue } from './write-queue.ts'

/** The most messages to send before letting other connections have a turn. */
const BATCH_MESSAGES: number = 4096

/** A broadcast's frame of this size gets a write of its own. To join it with other messages, each channel might need a copy. */
const LONG_FRAME_BYTES: number = 16 * 1024

/** The sending half of a channel: it encodes values, makes senders wait, and ends the stream as the life cycle says. */
export class Sender<T> {
  readonly #encoder: BurstEncoder<T>
  readonly #queue: WriteQueue
  readonly #format: Format
  readonly #life: LifeCycle
  readonly #charge: QueueCharge
  readonly #settings: Settings
  readonly #quiet: Deadline = new Deadline(() => this.#encoder.isFlushDue || this.#encoder.release(), false)
  #wireBytes: number = 0
  #hasRejected: boolean = false
  /** The place in the queue where the trailer begins, which is no message of the user's. */
  #endsAt: number = Infinity
  /** The encoder's counts at the last hand-over to the queue. */
  #handedBytes: number = 0
  #handedCount: number = 0
  /** Frames of broadcasts, which go in front of whatever the encoder holds. */
  #burst: SharedBurst | undefined
  /** How much of the queue is answers, which cannot be refused and so do not count against `maxQueuedBytes`. */
  #answerBytes: number = 0
  /** A value's `toJSON` may close the channel, and the stream must not end in front of that value. */
  #isEncoding: boolean = false
  /** One promise serves every sender that is waiting for room. */
  #room: (Deferred & { watched: Promise<void> }) | undefined

  constructor(format: Format, queue: WriteQueue, life: LifeCycle, charge: QueueCharge, settings: Settings) {
    this.#encoder = new BurstEncoder(format.steps, () => this.#afterBurst(), format.shared)
    this.#queue = queue
    this.#format = format
    this.#life = life
    this.#charge = charge
    this.#settings = settings
  }

  get stats(): Pick<ChannelStats, 'messagesSent' | 'bytesSent' | 'wireBytesSent' | 'queuedBytes'> {
    const { index, messageBytes } = this.#encoder
    return {
      messagesSent: index,
      bytesSent: messageBytes,
      wireBytesSent: this.#wireBytes,
      queuedBytes: this.#queuedBytes,
    }
  }

  /** How many messages have been accepted. */
  get messages(): number {
    return this.#encoder.index
  }

  /** A count that grows with each message that is accepted, and with each write that finishes. */
  get progress(): number {
    return this.#encoder.index + this.#queue.finished
  }

  /** True once the user has looked at a send or a flush that failed with the connection. */
  get hasRejected(): boolean {
    return this.#hasRejected
  }

  /** True if it has begun a stream that needs an ending, as compressed data does. */
  get isMidStream(): boolean {
    return this.#encoder.isMidStream
  }

  /** The layers that it writes with, and what they have settled with the peer. */
  get format(): Format {
    return this.#format
  }

  /** True if every message is with the operating system. */
  get isAllOut(): boolean {
    const queue = this.#queue
    const encoder = this.#encoder
    return queue.finished >= Math.min(queue.pushed, this.#endsAt) && encoder.flushedCount === encoder.index
  }

  /** True if whoever can wait should, which leaves half of the queue to those who cannot. */
  get isBusy(): boolean {
    return this.#queue.size >= this.#settings.maxQueuedBytes / 2 && this.#life.sending === 'open'
  }

  get isOpen(): boolean {
    return this.#life.sending === 'open'
  }

  /** What is in the queue, and what the encoder has yet to put there. */
  get #queuedBytes(): number {
    if (this.#encoder.failure) return 0
    return this.#queue.size + Math.max(0, this.#encoder.messageBytes - this.#handedBytes)
  }

  /**
   * Queues a value, or throws. It returns a promise if the caller should wait before sending another.
   * `encoded` is what the first layers have already made of the value.
   */
  send(value: T, isAnswer: boolean = false, encoded?: PartlyEncoded): Promise<void> | undefined {
    const encoder = this.#encoder
    const life = this.#life
    this.#checkRoom(isAnswer)
    const before = encoder.messageBytes
    const wasEncoding = this.#isEncoding
    this.#isEncoding = true
    try {
      if (encoded) encoder.writeRest(encoded)
      else encoder.write(value)
    } finally {
      this.#isEncoding = wasEncoding
      if (life.sending !== 'open' && !encoder.failure) this.enter(life.sending)
    }
    if (life.sending !== 'open') return this.watch(this.flush())
    if (isAnswer) this.#answerBytes += encoder.messageBytes - before
    this.#handOverBatch()
    return this.#hasRoom ? undefined : this.room()
  }

  /** Queues an answer unless the codec makes more than `maxBytes` of it, and gives that size either way. */
  sendWithin(value: T, maxBytes: number): number {
    const { steps, shared } = this.#format
    const top = steps.slice(0, steps.findIndex(({ definition }) => definition.below !== 'value') + 1)
    const encoded = top.length > 0 ? encodeAlone({ steps: top, shared }, value) : undefined
    const size = encoded?.size ?? 0
    if (size <= maxBytes)
      this.send(value, true, top.every(({ definition }) => definition.stateless) ? encoded : undefined)
    return size
  }

  /** Queues a value that is partly encoded, or throws. With `isAtOnce`, a finished frame does not wait for the end of the burst. */
  sendEncoded(value: EncodedOnce, isAtOnce: boolean): void {
    this.#checkRoom(false)
    const isLong = value.frame !== undefined && value.size >= LONG_FRAME_BYTES
    if (isLong) this.#handOver()
    if (value.frame && this.#canShare) this.#share(value.frame, value, isAtOnce)
    else this.#encoder.writeRest(value)
    if (isLong) this.#handOver()
    else this.#handOverBatch()
  }

  /** What is sent from here to `uncork` leaves then, in one write, and does not wait for the end of the burst. */
  cork(): void {
    this.#encoder.cork()
  }

  uncork(): void {
    this.#encoder.uncork()
  }

  /** Resolves when there is room for more, and rejects if there never will be. */
  room(): Promise<void> {
    if (this.#life.sending === 'stopped') return this.watch(this.flush())
    if (!this.#room) {
      const room = deferred()
      this.#room = { ...room, watched: this.watch(room.promise) }
    }
    return this.#room.watched
  }

  /** A promise as the user gets it: safe to leave unawaited, and noted if it is looked at and fails. */
  watch(promise: Promise<void>): Promise<void> {
    const note = (): void => {
      this.#hasRejected = true
    }
    return watched(promise, () => void promise.catch(note))
  }

  /** What `send` gives for a value that was refused. If nobody looks, no later value leaves and the channel fails. */
  refuse(error: unknown): Promise<void> {
    if (this.#life.sending !== 'open') return this.watch(Promise.reject(error))
    this.#flushNow()
    return this.#queue.refuse(error)
  }

  /** Gives the size that the codec makes of `value`, or throws if the stack cannot encode it. Nothing is sent. */
  rehearse(value: T): number {
    return encodeAlone(this.#format, value).size
  }

  /** Resolves once everything sent so far is with the operating system. */
  flush(): Promise<void> {
    const encoder = this.#encoder
    const queue = this.#queue
    if (this.#life.sending === 'open') this.#flushNow()
    if (encoder.flushedCount < encoder.index) return Promise.reject(encoder.failure?.error ?? this.#life.sendError)
    return queue.flushed(Math.min(queue.pushed, this.#endsAt))
  }

  /** Lets the next flush carry a header that the peer may be waiting for, though there is no message yet. */
  flushOpening(): void {
    if (this.#life.sending === 'open') this.#encoder.flushOpening()
  }

  /** Does what a new state of the sending side calls for. */
  enter(state: Sending): void {
    const queue = this.#queue
    const life = this.#life
    if (state === 'finishing') {
      this.#endsAt = queue.pushed
      this.#encoder.end()
      this.#handOver()
      queue.flushed(queue.pushed).then(() => life.sending === state && queue.transport.end(), ignore)
    } else if (state === 'resetting') queue.transport.fail(life.fault?.error)
    else if (state === 'ended' || state === 'stopped' || state === 'detached') this.#stop(state)
    else if (state !== 'open') {
      this.#flushNow()
      this.onQueueChange()
    }
  }

  onQueueChange(): void {
    const queue = this.#queue
    this.#answerBytes = Math.min(this.#answerBytes, queue.size)
    this.#charge.update()
    if (this.#room && this.#hasRoom) {
      this.#room.resolve()
      this.#room = undefined
    }
    if (this.#life.sending !== 'open' && queue.isIdle && !this.#isEncoding) this.#life.on('allSent')
  }

  #stop(state: Sending): void {
    const { sendError } = this.#life
    if (state === 'detached') this.#flushNow()
    else this.#queue.fail(sendError)
    this.#endsAt = Math.min(this.#endsAt, this.#queue.pushed)
    if (this.#room) this.flush().then(this.#room.resolve, this.#room.reject)
    this.#room = this.#burst = undefined
    this.#quiet.stop()
    this.#charge.finish()
    // Whatever is unflushed is lost, and must go on counting as that.
    this.#encoder.failure ??= { error: sendError }
    this.#encoder.close()
  }

  /** A long burst waits for its own flush, which also lets the event loop turn. */
  get #hasRoom(): boolean {
    const encoder = this.#encoder
    const queue = this.#queue
    const limit = Math.min(BATCH_BYTES, this.#settings.maxQueuedBytes)
    return (
      queue.size < limit &&
      encoder.messageBytes - encoder.flushedBytes < limit &&
      encoder.index - encoder.flushedCount < BATCH_MESSAGES &&
      queue.unseenRefusals === 0
    )
  }

  #checkRoom(isAnswer: boolean): void {
    const { maxQueuedBytes } = this.#settings
    if (!this.isOpen) throw this.#life.sendError
    if (isAnswer || this.#queue.size - this.#answerBytes < maxQueuedBytes) return
    const problem = `the send queue is at maxQueuedBytes (${maxQueuedBytes}), because the peer reads too slowly; for one peer, await send() to keep pace; for many, use broadcast(), which passes over the slow ones`
    throw new WireError('TOO_LARGE', 'channel', problem, { index: this.#encoder.index })
  }

  /** True if a frame that other channels hold too can go next, with no copy. */
  get #canShare(): boolean {
    const isEncoderEmpty = this.#encoder.index === this.#handedCount + (this.#burst?.count ?? 0)
    return isEncoderEmpty && this.#queue.transport.neverChangesBytes === true
  }

  /** The frame goes past the encoder, which only counts it. Unless it leaves at once, the encoder also sees to the flush. */
  #share(frame: SharedFrame, { layers, size }: EncodedOnce, isAtOnce: boolean): void {
    const encoder = this.#encoder
    if (isAtOnce && !encoder.isUnflushed) {
      encoder.countAsFlushed(size)
      this.#noteHandOver()
      this.#pushShared(frame.bytes)
    } else {
      encoder.writeRest({ item: EMPTY, layers, size })
      this.#burst = frame.after(this.#burst)
    }
  }

  #handOverBatch(): void {
    const { messageBytes, index } = this.#encoder
    if (messageBytes - this.#handedBytes >= BATCH_BYTES || index % BATCH_MESSAGES === 0) this.#handOver()
  }

  #afterBurst(): void {
    if (this.#life.sending !== 'open') return
    this.#quiet.restart(this.#settings.releaseAfter)
    this.#handOver()
    this.onQueueChange()
  }

  #flushNow(): void {
    this.#encoder.flush()
    this.#handOver()
  }

  #handOver(): void {
    const encoder = this.#encoder
    const queue = this.#queue
    const { failure } = encoder
    const burst = this.#burst
    this.#noteHandOver()
    this.#burst = undefined
    if (burst) this.#pushShared(burst.bytes)
    // A pooled chunk keeps its whole pool alive, so one that has to queue gets memory of its own.
    const copy = queue.size === 0 ? queue.transport.pooledCopy : undefined
    for (let chunk = encoder.read(copy); chunk !== NOT_YET; chunk = encoder.read()) this.#push(chunk)
    this.#charge.update()
    if (failure) this.#life.on('drop', failure.error)
  }

  #noteHandOver(): void {
    this.#handedBytes = this.#encoder.messageBytes
    this.#handedCount = this.#encoder.index
  }

  #pushShared(bytes: Uint8Array<ArrayBuffer>): void {
    this.#charge.expectShared(bytes)
    this.#push(bytes)
  }

  #push(chunk: Uint8Array<ArrayBuffer>): void {
    this.#wireBytes += chunk.length
    this.#queue.push(chunk)
  }
}
