import { WireError } from '@wirestack/core'
import { Account, Budget, Holding } from './budget.ts'
import type { Channel, ChannelStats, Ending } from './channel-types.ts'
import { ASYNC_DISPOSE } from './disposal.ts'
import { type Activity, HalfOpen } from './half-open.ts'
import { detach, unreadOrRefuse } from './hand-over.ts'
import { HOSTS, type Host } from './host.ts'
import { closedError, LifeCycle, QUITS, type State } from './life-cycle.ts'
import { type Deferred, deferred, ignore, unawaitable } from './promises.ts'
import { Inflow } from './receiving/inflow.ts'
import { Receiver } from './receiving/receiver.ts'
import type { EncodedOnce } from './sending/encode-once.ts'
import { Sender } from './sending/sender.ts'
import { WriteQueue } from './sending/write-queue.ts'
import { type ChannelOptions, type Settings, settingsOf } from './settings.ts'
import { type ChannelLayer, checkFit, stacksOf } from './stacks.ts'
import type { Event } from './states.ts'
import { Timeouts, type Traffic } from './timeouts.ts'
import { adapt, partsOf } from './transports/adapt.ts'
import type { ChannelTransport } from './transports/given.ts'
import type { Transport, TransportEvent } from './transports/transport.ts'

/** What `send` returns when there is no need to wait. */
const SENT: Promise<void> = Promise.resolve()

/** The channel that has each transport, by the part that it reads. */
export const HOLDERS: WeakMap<object, Connection<unknown>> = new WeakMap()

/** A protocol such as RPC that reads the channel. */
export interface Reader {
  readonly isAtWork: boolean
  receive(chunk: Uint8Array): void
  /** The life cycle has taken a step. `hasQuit` says that work which has not started never should. */
  onStep(hasQuit: boolean): void
}

/** What every `Channel` is at run time. It builds the parts, and passes events to the life cycle and its states on. */
export class Connection<T> implements Channel<T> {
  readonly life: LifeCycle
  readonly sender: Sender<T>
  readonly receiver: Receiver<T>
  readonly timeouts: Timeouts
  readonly account: Account
  protocol: Reader | undefined

  readonly #parts: [readable: object, writable: object]
  readonly #transport: Transport
  readonly #host: Host
  readonly #settings: Settings
  readonly #outputAccount: Account
  readonly #whenSent: Deferred = deferred()
  readonly #whenClosed: Deferred<Ending | undefined> = deferred()
  #halfOpen: HalfOpen | undefined
  #controller: AbortController | undefined
  #hasUsedReceive: boolean = false
  /** The number of the last message that `receive()` gave, until something is sent. */
  #unanswered: number | undefined

  constructor(given: ChannelTransport, layer: ChannelLayer<unknown>, options: ChannelOptions) {
    const stacks = stacksOf('channel', layer)
    this.#parts = partsOf(given)
    const holder = HOLDERS.get(this.#parts[0])
    const last = holder && holder.#parts[1] === this.#parts[1] ? holder : undefined
    const queue = last?.sender.queue ?? new WriteQueue(adapt(given))
    const { transport } = queue
    const host = HOSTS.get(this.#parts[0]) ?? { budget: Budget.ofProcess, isHandlerRunning: false, hasRead: false }
    const settings = settingsOf(options, host.settings)
    checkFit(stacks, transport, settings.text)
    const unread = last ? unreadOrRefuse(last) : []

    const life = new LifeCycle({
      canHalfClose: transport.canHalfClose,
      isAllOut: () => this.sender.isAllOut,
      needsLinger: () => transport.alwaysLingers || this.sender.encoder.index > 0,
      onStep: (before, event) => this.#onStep(before, event),
    })
    const { budget } = host
    const evict = (error: WireError): void => life.on('drop', error)
    const shared = new Map()
    this.#transport = transport
    this.#host = host
    this.#settings = settings
    this.life = life
    this.account = new Account(budget, evict)
    this.#outputAccount = budget.output === budget ? this.account : new Account(budget.output, evict)
    this.timeouts = new Timeouts(settings, life, () => this.#traffic, transport.backlog)
    this.sender = new Sender(
      { steps: stacks.send.steps, shared },
      queue,
      life,
      new Holding(this.#outputAccount),
      settings,
    )
    const inflow = new Inflow(transport, budget, (isPaused) => this.timeouts.paused(isPaused))
    this.receiver = new Receiver(
      { steps: stacks.receive.steps, shared },
      inflow,
      life,
      this.timeouts,
      this.account,
      settings,
    )

    const resume = last && life.takeOver(last.life)
    HOLDERS.set(this.#parts[0], this as Connection<unknown>)
    queue.listener = { onChange: this.#onQueueChange, onGap: (error) => life.on('abort', error) }
    settings.signal?.addEventListener('abort', this.#drop)
    transport.start(
      { data: this.#onData, arriving: () => this.timeouts.bytesArrived(), report: this.#onReport },
      settings.text === true,
    )
    for (const chunk of unread) this.receiver.push(chunk)
    resume?.()
    if (settings.signal?.aborted) this.#drop()
  }

  get closed(): Promise<Ending | undefined> {
    return this.#whenClosed.promise
  }

  // Made on demand, because most channels never need one.
  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.life.receiving !== 'open' && !this.#controller.signal.aborted)
      this.#controller.abort(closedError('the connection is closing', this.life.fault?.error))
    return this.#controller.signal
  }

  /** True if a handler has been asked something. What a protocol reads is for that to answer. */
  get hasRead(): boolean {
    return !this.protocol && (this.receiver.messages > 0 || this.#host.hasRead)
  }

  get stats(): ChannelStats {
    const { sender, receiver } = this
    return {
      messagesSent: sender.encoder.index,
      bytesSent: sender.encoder.messageBytes,
      wireBytesSent: sender.wireBytes,
      queuedBytes: sender.queuedBytes,
      messagesReceived: receiver.messages,
      bytesReceived: receiver.decoder.messageBytes,
      wireBytesReceived: receiver.wireBytes,
      badMessages: receiver.badMessages.total,
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<T, undefined> {
    this.checkReadable()
    return this.receiver.readers.iterator(() => this.update())
  }

  async receive(): Promise<T> {
    this.checkReadable()
    const { done, value } = await this.receiver.readers.next(ignore)
    this.update()
    if (done) throw closedError('cannot receive: the channel has ended')
    this.#unanswered = this.receiver.messages
    this.#hasUsedReceive ||= !this.#host.isHandlerRunning
    return value
  }

  send(value: T): Promise<void> {
    this.#noteSend()
    try {
      return this.sender.send(value) ?? SENT
    } catch (error) {
      return this.sender.refuse(error)
    }
  }

  /** Sends a value of a broadcast. False if the channel has refused it, and carries on without it. */
  offer(value: EncodedOnce, isAtOnce: boolean): boolean {
    this.#noteSend()
    try {
      this.sender.sendRest(value, isAtOnce)
      return true
    } catch {
      return false
    }
  }

  flush(): Promise<void> {
    this.sender.flushOpening()
    return this.sender.watch(this.sender.flush())
  }

  end(): Promise<void> {
    return this.#finish('end')
  }

  close(): Promise<void> {
    return this.#finish('close')
  }

  /** A second rejection for a loss that the user has heard of would bury the first in a `SuppressedError`. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.receiver.readers.hasRejected || this.sender.hasRejected ? this.close().catch(ignore) : this.close()
  }

  /** It stops the receiving side at once, so the connection is over when the sending side is. */
  async abort(error: unknown = closedError('abort() has been called')): Promise<void> {
    this.life.on('abort', error)
    await this.#whenSent.promise
  }

  detach(): Promise<ChannelTransport> {
    return unawaitable(detach(this as Connection<unknown>, () => HOLDERS.delete(this.#parts[0])))
  }

  /** Something has changed for those who may still answer a peer that has finished. */
  update(): void {
    this.#halfOpen?.update()
    // The user's signal still matters to a protocol that has work queued.
    if (this.life.isOver && !this.protocol?.isAtWork) this.#settings.signal?.removeEventListener('abort', this.#drop)
  }

  /** Throws if nobody may start to read. */
  checkReadable(): void {
    if (this.protocol) throw new WireError('BAD_STACK', 'channel', 'is being read by rpc(); use its methods option')
    if (this.life.sending !== 'detached') return
    throw closedError(
      'cannot receive: the channel has been detached; read the transport, or the channel that has it now',
    )
  }

  #noteSend(): void {
    this.update()
    // What `receive()` gave has been answered, and no next read may come to say so.
    if (this.#unanswered === this.receiver.messages) this.receiver.meter.releaseMessage()
    this.#unanswered = undefined
  }

  readonly #drop = (): void => this.life.on('drop', this.#settings.signal?.reason)

  readonly #onData = (chunk: Uint8Array): void => {
    this.timeouts.bytesArrived()
    if (this.protocol) this.protocol.receive(chunk)
    else this.receiver.push(chunk)
  }

  readonly #onReport = (event: TransportEvent, cause?: unknown): void => {
    const error =
      event === 'peerEnded' || event === 'endSent' ? undefined : closedError('the connection was lost', cause)
    const { closeCode } = Object(cause)
    this.life.on(event, error && closeCode !== undefined ? Object.assign(error, { closeCode }) : error)
  }

  readonly #onQueueChange = (): void => {
    this.timeouts.bytesLeft(this.sender.queue.size > 0)
    this.sender.review()
    this.#halfOpen?.update()
  }

  #onStep(before: State, event?: Event): void {
    const { life, sender, receiver } = this
    const { sending, receiving, phase } = life
    // First, because a transport that is dropped gives up the input that it still held.
    if (phase === 'lingering') this.#transport.linger?.()
    else if (phase !== before.phase && sending === 'ended') this.#transport.close()
    else if (phase !== before.phase && sending === 'stopped') this.#transport.drop(life.fault?.error)
    this.timeouts.enter(before)
    if (sending !== before.sending) sender.enter(sending)
    if (sending === 'ended' || sending === 'stopped' || sending === 'detached') this.#whenSent.resolve()
    if (receiving !== before.receiving) receiver.enter(receiving)
    // Not from inside the step, since its listeners are the user's code.
    if (receiving !== before.receiving) queueMicrotask(() => this.#controller && this.signal)
    if (life.isOver && before.phase === 'live') this.#onOver()
    if (receiving !== 'open' && !life.isOver)
      this.#halfOpen ??= new HalfOpen(
        life,
        this.#settings,
        () => this.#activity,
        () => this.#resolveClosed(),
      )
    this.protocol?.onStep(event === 'close' || QUITS.includes(event as Event))
    this.update()
  }

  #onOver(): void {
    const { life, receiver } = this
    const next = receiver.peek()
    if (typeof next === 'object') life.fault ??= next
    this.#host.hasRead = this.hasRead
    receiver.close()
    this.account.close()
    this.#outputAccount.close()
    this.#resolveClosed()
    if (life.sending !== 'detached') queueMicrotask(() => this.#host.onOver?.(life.fault?.error))
  }

  #resolveClosed(): void {
    const { life } = this
    life.isClosed = true
    this.#whenClosed.resolve(life.fault?.error as Ending | undefined)
    if (life.sending !== 'detached') this.#host.onClosed?.(life.fault?.error)
  }

  get #traffic(): Traffic {
    const { receiver } = this
    return {
      isAllOut: this.sender.isAllOut,
      isPaused: receiver.inflow.isPaused,
      isBehind: receiver.isBehind,
      reader: this.protocol?.isAtWork ? 'protocol' : this.receiver.readers.loops > 0 ? 'loop' : undefined,
      describeFrame: () => receiver.describeFrame(),
    }
  }

  get #activity(): Activity {
    const { life, sender, receiver, protocol } = this
    const { reader, isAllOut } = this.#traffic
    const isReaderAtWork = reader === 'protocol' || (reader === 'loop' && life.isDelivering)
    const allowHalfOpen = (this.#settings.allowHalfOpen ?? this.#transport.allowsHalfOpen) && !life.fault
    const mayPeek = !isReaderAtWork && (!allowHalfOpen || life.isServerClosing)
    return {
      isReaderAtWork,
      allowHalfOpen,
      isHandlerRunning: this.#host.isHandlerRunning,
      hasRead: this.hasRead,
      hasUsedReceive: this.#hasUsedReceive && !protocol,
      isUnanswered: this.#unanswered === receiver.messages && !protocol,
      // A loop that is still open has yet to read the end.
      next: reader || !mayPeek ? 'value' : receiver.peek(),
      reads: receiver.messages,
      sends: sender.encoder.index + sender.queue.finished,
      isAllOut,
    }
  }

  #finish(event: 'end' | 'close'): Promise<void> {
    this.life.on(event)
    return this.sender.watch(this.#whenSent.promise.then(() => this.sender.flush()))
  }
}
