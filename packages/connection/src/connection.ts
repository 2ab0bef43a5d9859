import { afterBurst, type Layer, noFramer, reason, StackEncoder, type Step, stackOf, WireError } from '@wirestack/core'
import type { Channel, ChannelStats } from './channel.ts'
import { Deadline } from './deadline.ts'
import { type Deferred, deferred, refusal, unawaitable } from './promises.ts'
import { Receiver } from './receiver.ts'
import { Sender } from './sender.ts'
import { type ChannelOptions, type Settings, settingsOf } from './settings.ts'
import { adapt, type ChannelTransport } from './transports/adapt.ts'
import { paced } from './transports/paced.ts'
import type { Transport } from './transports/transport.ts'

/** What `send` returns when there is no need to wait. */
const SENT: Promise<void> = Promise.resolve()

function closedError(problem: string, cause?: unknown): WireError {
  return new WireError('CLOSED', 'channel', cause === undefined ? problem : `${problem}: ${reason(cause)}`, { cause })
}

/**
 * What every `Channel` is at run time: the life cycle that ties the two halves to one transport.
 *
 * Each half ends by itself. The connection is over when our side has ended and no more input is wanted or coming,
 * or at once when the transport is lost. Values that were received stay readable after that, unless the user closed it.
 */
export class Connection<T> implements Channel<T> {
  readonly receiver: Receiver<T>
  /** Called when the peer is known to have finished or gone, which may be long before the reader gets there. */
  onInputEnd: (() => void) | undefined

  readonly #steps: readonly Step[]
  readonly #sender: Sender<T>
  readonly #transport: Transport
  readonly #settings: Settings
  readonly #closed: Deferred<unknown> = deferred()
  readonly #idle: Deadline
  readonly #stall: Deadline
  /** How long a peer that has finished waits for a reader that is late, or that may have been abandoned. */
  readonly #grace: Deadline
  #allowsHalfOpen: boolean
  /** Who may still want to answer a peer that has finished: loops that are reading, and protocols on top. */
  readonly #holds: { loop: number; protocol: number } = { loop: 0, protocol: 0 }
  #ended: Deferred | undefined
  #hasSentEnd: boolean = false
  #isOver: boolean = false
  #fault: unknown

  constructor(transport: ChannelTransport, layer: Layer<T>, options: ChannelOptions) {
    const stack = stackOf('channel', layer)
    const settings = settingsOf(options)
    this.#steps = stack.steps
    this.#settings = settings
    const adapted = adapt(transport)
    this.#transport = adapted.isByteStream ? paced(adapted, () => this.#onProgress()) : adapted
    if (stack.below !== 'stream' && this.#transport.isByteStream) throw noFramer(stack.name)
    this.#allowsHalfOpen = settings.allowHalfOpen ?? this.#transport.allowsHalfOpen
    this.#idle = this.#timeout('no byte has passed within idleTimeout', settings.idleTimeout)
    this.#stall = this.#timeout('closing has made no progress within closeTimeout', settings.closeTimeout)
    this.#grace = new Deadline(settings.closeTimeout, () => this.#followPeer(true))

    const shared = new Map()
    this.#sender = new Sender(new StackEncoder(stack.steps, shared), this.#transport, settings, {
      progressed: () => this.#onProgress(),
      broke: (error) => this.destroy(error),
    })
    this.receiver = new Receiver(stack.steps, shared, this.#transport, settings, {
      finished: (fault) => this.#onReaderFinished(fault),
      violated: (error) => this.destroy(error),
    })
    this.#idle.restart()
    this.#transport.start({
      data: (chunk) => {
        if (!this.#isOver) this.#idle.restart()
        this.receiver.push(chunk)
      },
      end: () => {
        this.receiver.endInput()
        this.#review()
      },
      gone: (cause) => this.#onGone(cause),
    })
    if (settings.signal?.aborted) this.#abort()
    else if (!this.#isOver) settings.signal?.addEventListener('abort', this.#abort)
  }

  get closed(): Promise<unknown> {
    return this.#closed.promise
  }

  get stats(): ChannelStats {
    const { encoder, wireBytes } = this.#sender
    const { decoder, badMessages } = this.receiver
    return {
      messagesSent: encoder.index,
      bytesSent: encoder.messageBytes,
      wireBytesSent: wireBytes,
      messagesReceived: this.receiver.messages,
      bytesReceived: decoder.messageBytes,
      wireBytesReceived: this.receiver.wireBytes,
      badMessages,
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<T, undefined> {
    if (this.onInputEnd) throw new WireError('BAD_STACK', 'channel', 'is being read by rpc(); use its methods option')
    const { receiver } = this
    const release = this.hold('loop')
    return {
      // A loop that has seen the end never calls `return`.
      next: () => receiver.next(release),
      async return() {
        receiver.cancel(release)
        release()
        return { done: true, value: undefined }
      },
    }
  }

  send(value: T): Promise<void> {
    if (this.#sender.stopped) return unawaitable(Promise.reject(this.#sender.stopped.error))
    try {
      return this.#sender.send(value) ?? SENT
    } catch (error) {
      return refusal(error, () => this.#closeWith({ error }))
    }
  }

  /** Like `send`, but it throws a refusal, and returns a promise only if the caller should wait. */
  sendNow(value: T): Promise<void> | undefined {
    if (this.#sender.stopped) throw this.#sender.stopped.error
    return this.#sender.send(value)
  }

  get isSendingOver(): boolean {
    return this.#sender.stopped !== undefined
  }

  /** True if whoever can wait should, which leaves half of the queue to those who cannot. */
  get isBusy(): boolean {
    return this.#sender.load >= 0.5 && !this.isSendingOver
  }

  /** True if the stack can encode `value`. Nothing is sent. */
  canEncode(value: T): boolean {
    const encoder = new StackEncoder(this.#steps, this.#sender.encoder.shared)
    try {
      encoder.write(value)
      return true
    } catch {
      return false
    } finally {
      encoder.close()
    }
  }

  flush(): Promise<void> {
    return unawaitable(this.#sender.flush())
  }

  end(): Promise<void> {
    return this.#transport.canHalfClose ? this.#end('end() has been called') : this.close()
  }

  close(): Promise<void> {
    return this.#closeWith(undefined)
  }

  /** Keeps our side open after the peer has finished, until the returned function is called. */
  hold(holder: 'loop' | 'protocol'): () => void {
    let isHeld = true
    this.#holds[holder]++
    return () => {
      if (isHeld) this.#holds[holder]--
      isHeld = false
      this.#review()
    }
  }

  /** Takes no more messages, and closes once those in hand have been answered. */
  windDown(): void {
    this.#allowsHalfOpen = false
    this.receiver.stop()
    this.#review()
  }

  /** Drops the connection now. Whoever is waiting gets `error`. */
  destroy(error: unknown): void {
    this.#finish(error, error)
    this.receiver.stop({ error })
    this.#transport.destroy()
  }

  readonly #abort = (): void => this.destroy(this.#settings.signal?.reason)

  #timeout(problem: string, duration: number): Deadline {
    return new Deadline(duration, () =>
      this.destroy(new WireError('TIMEOUT', 'channel', `${problem} (${duration} ms)`)),
    )
  }

  #onProgress(): void {
    if (this.#isOver) return
    this.#idle.restart()
    if (this.#stall.isRunning) this.#stall.restart()
  }

  #onReaderFinished(fault: { error: unknown } | undefined): void {
    this.#fault ??= fault?.error
    if (fault) this.#allowsHalfOpen = false
    this.#review()
  }

  #onGone(cause: unknown): void {
    if (this.#isOver) return
    const error = closedError('the connection was lost', cause)
    const hadEnded = this.receiver.hasInputEnded || this.receiver.outcome !== undefined
    this.receiver.endInput(error)
    this.#finish(hadEnded && this.#sender.isAllOut ? undefined : error, error)
    this.#transport.destroy()
  }

  #closeWith(fault: { error: unknown } | undefined): Promise<void> {
    this.#fault ??= fault?.error
    this.receiver.stop(fault)
    const ended = this.#end('close() has been called')
    if (!this.#hasSentEnd && !this.#isOver) this.#stall.restart()
    this.#review()
    return ended
  }

  #end(why: string): Promise<void> {
    if (this.#ended || this.#isOver) return this.#ended?.promise ?? this.flush()
    const ended = deferred()
    this.#ended = ended
    // Only the user's messages can be lost. A peer that has gone does not miss our trailer.
    const flushed = this.flush()
    this.#sender.end(closedError(`cannot send: ${why}`), () => {
      this.#hasSentEnd = true
      this.#stall.stop()
      this.#review()
      flushed.then(ended.resolve, ended.reject)
    })
    this.closed.then(() => flushed).then(ended.resolve, ended.reject)
    return unawaitable(ended.promise)
  }

  /** Takes the next step towards the end, if one is due. */
  #review(): void {
    const { outcome, hasInputEnded } = this.receiver
    if (this.#isOver || !(outcome || hasInputEnded)) return
    this.onInputEnd?.()
    if (this.#hasSentEnd) {
      this.#finish(undefined, closedError('cannot send: the channel is closed'))
      this.#transport.close(Math.min(this.#settings.closeTimeout, 2 ** 31 - 1))
      return
    }
    // The wait lets code that follows the reader's loop send a last answer.
    afterBurst(() => this.#followPeer(false))
  }

  /** Ends our side, unless someone may still answer what has come. */
  #followPeer(isGraceOver: boolean): void {
    const { loop, protocol } = this.#holds
    if (this.#isOver || this.#allowsHalfOpen || protocol > 0 || (loop > 0 && !this.receiver.outcome)) return
    if (!isGraceOver && (loop > 0 || this.receiver.hasUnread())) {
      if (!this.#grace.isRunning) this.#grace.restart()
    } else if (!this.#isOver) {
      this.#stall.restart()
      this.#end('the peer has finished; set allowHalfOpen to go on sending after that')
    }
  }

  #finish(fault: unknown, sendError: unknown): void {
    if (this.#isOver) return
    this.#isOver = true
    this.#idle.stop()
    this.#stall.stop()
    this.#grace.stop()
    this.#settings.signal?.removeEventListener('abort', this.#abort)
    this.#sender.fail(sendError)
    this.onInputEnd?.()
    this.#closed.resolve(this.#fault ?? fault)
  }
}
