import { checkArgument, WireError } from '@wirestack/core'
import { Account } from './account.ts'
import { Budget } from './budget.ts'
import type { Channel, ChannelStats, Ending } from './channel-types.ts'
import { Conversation } from './conversation.ts'
import { ASYNC_DISPOSE } from './disposal.ts'
import { HalfOpen } from './half-open.ts'
import { detach, type Holder, unreadOrRefuse } from './hand-over.ts'
import { HOSTS, type Host } from './host.ts'
import { closedError, LifeCycle, QUITS, type State } from './life-cycle.ts'
import type { Port } from './port.ts'
import { type Deferred, deferred, ignore, suppressUnhandledRejection } from './promises.ts'
import { Inflow } from './receiving/inflow.ts'
import { ReadQueue } from './receiving/read-queue.ts'
import type { Reader } from './receiving/reader.ts'
import { Receiver } from './receiving/receiver.ts'
import type { EncodedOnce, Format } from './sending/encode-once.ts'
import { QueueCharge } from './sending/queue-charge.ts'
import { Sender } from './sending/sender.ts'
import { WriteQueue } from './sending/write-queue.ts'
import { type ChannelOptions, type Settings, settingsOf } from './settings.ts'
import { type ChannelLayer, checkFit, maxObjectsOf, type Stacks, stacksOf } from './stacks.ts'
import type { Event } from './states.ts'
import { Timeouts, type Traffic } from './timeouts.ts'
import { adapt, partsOf } from './transports/adapt.ts'
import type { ChannelTransport } from './transports/given.ts'
import type { Transport, TransportEvent } from './transports/transport.ts'

/** What `send` returns when there is no need to wait. */
const SENT: Promise<void> = Promise.resolve()

/** The channel that has each transport, by the part that it reads. */
export const HOLDERS: WeakMap<object, Connection<unknown>> = new WeakMap()

/**
 * What every `Channel` is at run time. It builds the parts, passes events to the life cycle, and passes the life cycle's
 * states on. The parts are private: a server, a broadcast and a protocol each have a few methods here.
 */
export class Connection<T> implements Channel<T> {
  readonly #life: LifeCycle
  readonly #sender: Sender<T>
  readonly #queue: WriteQueue
  readonly #receiver: Receiver<T>
  readonly #reads: ReadQueue<T>
  readonly #conversation: Conversation
  readonly #timeouts: Timeouts
  readonly #account: Account
  readonly #outputAccount: Account
  readonly #streams: [readable: object, writable: object]
  readonly #stacks: Stacks
  readonly #transport: Transport
  readonly #host: Host
  readonly #settings: Settings
  readonly #whenSent: Deferred = deferred()
  readonly #whenClosed: Deferred<Ending | undefined> = deferred()
  #protocol: Reader | undefined
  #halfOpen: HalfOpen | undefined
  #controller: AbortController | undefined

  constructor(given: ChannelTransport, layer: ChannelLayer<unknown>, options: ChannelOptions) {
    const stacks = stacksOf('channel', layer)
    this.#streams = partsOf(given)
    const holder = HOLDERS.get(this.#streams[0])
    const last = holder && holder.#streams[1] === this.#streams[1] ? holder : undefined
    const queue = last ? last.#queue : new WriteQueue(adapt(given))
    const { transport } = queue
    const host = HOSTS.get(this.#streams[0]) ?? { budget: Budget.ofProcess, isHandlerRunning: false }
    const settings = settingsOf(options, host.settings)
    checkFit(stacks, transport, settings.text)
    const unread = last ? unreadOrRefuse(last.#asHolder) : []

    const life = new LifeCycle({
      canHalfClose: transport.canHalfClose,
      isAllOut: () => this.#sender.isAllOut,
      needsLinger: () => transport.alwaysLingers || this.#sender.messages > 0,
      onStep: (before, event) => this.#onStep(before, event),
      onClosed: (error) => this.#onClosed(error),
    })
    const { budget } = host
    const evict = (error: WireError): void => life.on('drop', error)
    const account = new Account(budget, evict)
    const timeouts = new Timeouts(settings, life, () => this.#traffic, transport.backlog)
    const inflow = new Inflow(transport, budget, (isPaused) => timeouts.paused(isPaused))
    const shared = new Map()
    this.#stacks = stacks
    this.#queue = queue
    this.#transport = transport
    this.#host = host
    this.#settings = settings
    this.#life = life
    this.#timeouts = timeouts
    this.#account = account
    this.#outputAccount = budget.output === budget ? account : new Account(budget.output, evict)
    const unsent = new QueueCharge(this.#outputAccount, queue)
    this.#sender = new Sender({ steps: stacks.send.steps, shared }, queue, life, unsent, settings)
    this.#receiver = new Receiver({ steps: stacks.receive.steps, shared }, inflow, life, timeouts, account, settings)
    this.#reads = new ReadQueue(this.#receiver)
    this.#receiver.attach(this.#reads)
    this.#conversation = new Conversation(host, this.#receiver)

    const resume = last && life.takeOver(last.#life)
    HOLDERS.set(this.#streams[0], this as Connection<unknown>)
    queue.listener = { onChange: this.#onQueueChange, onGap: (error) => life.on('abort', error) }
    settings.signal?.addEventListener('abort', this.#onSignal)
    transport.start(
      { data: this.#onData, arriving: () => timeouts.bytesArrived(), report: this.#onReport },
      settings.text === true,
    )
    for (const chunk of unread) this.#receiver.push(chunk)
    resume?.()
    if (settings.signal?.aborted) this.#onSignal()
  }

  // What a user calls

  get closed(): Promise<Ending | undefined> {
    return this.#whenClosed.promise
  }

  // Made on demand, because most channels never need one.
  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#life.receiving !== 'open' && !this.#controller.signal.aborted)
      this.#controller.abort(closedError('the connection is closing', this.#life.fault?.error))
    return this.#controller.signal
  }

  get stats(): ChannelStats {
    return { ...this.#sender.stats, ...this.#receiver.stats }
  }

  [Symbol.asyncIterator](): AsyncIterator<T, undefined> {
    this.#checkReadable()
    return this.#reads.iterator(() => this.#recheckHalfOpen())
  }

  async receive(): Promise<T> {
    this.#checkReadable()
    const { done, value } = await this.#reads.next(ignore)
    this.#recheckHalfOpen()
    if (done) throw closedError('cannot receive: the channel has ended')
    this.#conversation.onReceive()
    return value
  }

  send(value: T): Promise<void> {
    this.#onSend()
    try {
      return this.#sender.send(value) ?? SENT
    } catch (error) {
      return this.#sender.refuse(error)
    }
  }

  flush(): Promise<void> {
    this.#sender.flushOpening()
    return this.#sender.watch(this.#sender.flush())
  }

  end(): Promise<void> {
    return this.#finish('end')
  }

  close(): Promise<void> {
    return this.#finish('close')
  }

  /** A second rejection for a loss that the user has heard of would bury the first in a `SuppressedError`. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.#reads.hasRejected || this.#sender.hasRejected ? this.close().catch(ignore) : this.close()
  }

  /** It stops the receiving side at once, so the connection is over when the sending side is. */
  async abort(error: unknown = closedError('abort() has been called')): Promise<void> {
    this.#life.on('abort', error)
    await this.#whenSent.promise
  }

  detach(): Promise<ChannelTransport> {
    return suppressUnhandledRejection(detach(this.#asHolder, () => HOLDERS.delete(this.#streams[0])))
  }

  // What a server or a reconnecting client calls

  /** Reports an event that only the host can see. */
  onHostEvent(event: Extract<Event, 'throw' | 'drop' | 'windDown'>, error?: unknown): void {
    this.#life.on(event, error)
  }

  /** The handler has returned or thrown. */
  onHandlerEnd(): void {
    // What `receive()` last gave it would otherwise count for as long as the peer stays.
    if (!this.#reads.isAtWork) this.#receiver.finishMessage()
    this.#recheckHalfOpen()
  }

  /** True if the peer has asked something and ended, and the handler has not begun its answer but still can. */
  get owesAnswer(): boolean {
    return this.#sender.isOpen && this.#halfOpen?.owesAnswer === true
  }

  /** Ends a side that is still open. If the program was asked something, its answer is cut short, so that is a failure. */
  giveUp(error: unknown): void {
    if (this.#sender.isOpen) void (this.#conversation.hasRead ? this.abort(error) : this.close())
  }

  // What a broadcast calls

  /** How this channel writes a value, unless it has closed or its peer is so far behind. */
  formatIfBelow(maxQueuedBytes: number): Format | undefined {
    return this.#sender.isOpen && this.#queue.overdue < maxQueuedBytes ? this.#sender.format : undefined
  }

  /** Sends a value. False if the channel has refused it, and carries on without it. */
  offer(value: EncodedOnce, isAtOnce: boolean): boolean {
    this.#onSend()
    try {
      this.#sender.sendEncoded(value, isAtOnce)
      return true
    } catch {
      return false
    }
  }

  // What a protocol calls

  /** Throws `BAD_STACK`, in the name of `owner`, unless this is a channel that has no protocol yet. */
  static portOf(owner: string, channel: Channel): Port {
    checkArgument(owner, 'the channel', channel, [
      `what channel(), listen() or an awaited connect() gives, with no other ${owner}() on it`,
      () => channel instanceof Connection && !channel.#protocol,
    ])
    return (channel as Connection<unknown>).#openPort()
  }

  #openPort(): Port {
    this.#checkReadable()
    return {
      sender: this.#sender,
      account: this.#account,
      maxObjects: maxObjectsOf(this.#stacks),
      attach: (reader, lookAheadBytes) => {
        this.#protocol = reader
        this.#receiver.attach(reader, lookAheadBytes)
        if (this.#life.isDelivering) return
        // The input ended before the protocol came. It hears of that once its maker has run on.
        queueMicrotask(() => {
          reader.onEnd(this.#life.readFault)
          this.#recheckHalfOpen()
        })
      },
      countBadMessage: (error) => this.#receiver.countBadMessage(error),
      resume: () => {
        this.#timeouts.workDone()
        this.#receiver.serve()
        this.#recheckHalfOpen()
      },
    }
  }

  // What the parts report

  readonly #onSignal = (): void => this.#life.on('drop', this.#settings.signal?.reason)

  /** A protocol's handlers run before `push` returns. The answers that they have ready then leave in one write. */
  readonly #onData = (chunk: Uint8Array): void => {
    const gathersAnswers = this.#protocol !== undefined
    this.#timeouts.bytesArrived()
    if (gathersAnswers) this.#sender.cork()
    try {
      this.#receiver.push(chunk)
    } finally {
      if (gathersAnswers) this.#sender.uncork()
    }
  }

  readonly #onReport = (event: TransportEvent, cause?: unknown): void => {
    const error =
      event === 'peerEnded' || event === 'endSent' ? undefined : closedError('the connection was lost', cause)
    const { closeCode } = Object(cause)
    this.#life.on(event, error && closeCode !== undefined ? Object.assign(error, { closeCode }) : error)
  }

  readonly #onQueueChange = (): void => {
    this.#timeouts.bytesLeft(this.#queue.size > 0)
    this.#sender.onQueueChange()
    this.#halfOpen?.recheck()
  }

  #onStep(before: State, event?: Event): void {
    const life = this.#life
    const { sending, receiving, phase } = life
    // First, because a transport that is dropped gives up the input that it still held.
    if (phase === 'lingering') this.#transport.linger?.()
    else if (phase !== before.phase && sending === 'ended') this.#transport.close()
    else if (phase !== before.phase && sending === 'stopped') this.#transport.drop(life.fault?.error)
    this.#timeouts.enter(before)
    if (sending !== before.sending) this.#sender.enter(sending)
    if (sending === 'ended' || sending === 'stopped' || sending === 'detached') this.#whenSent.resolve()
    if (receiving !== before.receiving) this.#receiver.enter(receiving)
    // Not from inside the step, since the signal's listeners are the user's code.
    if (receiving !== before.receiving) queueMicrotask(() => this.#controller && this.signal)
    if (life.isOver && before.phase === 'live') this.#onOver()
    if (receiving !== 'open' && !life.isOver)
      this.#halfOpen ??= new HalfOpen(life, this.#settings, {
        conversation: this.#conversation,
        receiver: this.#receiver,
        sender: this.#sender,
        transport: this.#transport,
      })
    if (event === 'close' || QUITS.includes(event as Event)) this.#protocol?.onQuit?.()
    else if (sending === 'stopped') this.#protocol?.onLoss?.(life.sendError)
    this.#recheckHalfOpen()
  }

  #onOver(): void {
    const life = this.#life
    const next = this.#receiver.peek()
    this.#conversation.onOver()
    this.#receiver.close()
    this.#account.close()
    this.#outputAccount.close()
    life.announceClosed(typeof next === 'object' ? next : undefined)
    if (life.sending !== 'detached') queueMicrotask(() => this.#host.onOver?.(life.fault?.error))
  }

  #onClosed(error: unknown): void {
    this.#whenClosed.resolve(error as Ending | undefined)
    if (this.#life.sending !== 'detached') this.#host.onClosed?.(error)
  }

  #onSend(): void {
    this.#recheckHalfOpen()
    this.#conversation.onSend()
  }

  /** Something has changed for those who may still answer a peer that has finished. */
  #recheckHalfOpen(): void {
    this.#halfOpen?.recheck()
    // The user's signal still matters to a protocol that has work queued.
    if (this.#life.isOver && !this.#protocol?.isAtWork)
      this.#settings.signal?.removeEventListener('abort', this.#onSignal)
  }

  /** Throws if nobody may start to read. */
  #checkReadable(): void {
    if (this.#protocol) throw new WireError('BAD_STACK', 'channel', 'is being read by rpc(); use its methods option')
    if (this.#life.sending !== 'detached') return
    throw closedError(
      'cannot receive: the channel has been detached; read the transport, or the channel that has it now',
    )
  }

  #finish(event: 'end' | 'close'): Promise<void> {
    this.#life.on(event)
    return this.#sender.watch(this.#whenSent.promise.then(() => this.#sender.flush()))
  }

  get #traffic(): Traffic {
    const receiver = this.#receiver
    const { isPaused, isBehind, worker } = receiver
    return {
      isAllOut: this.#sender.isAllOut,
      isPaused,
      isBehind,
      worker,
      describeFrame: () => receiver.describeFrame(),
    }
  }

  get #asHolder(): Holder {
    return {
      life: this.#life,
      queue: this.#queue,
      transport: this.#transport,
      sender: this.#sender,
      receiver: this.#receiver,
    }
  }
}
