import { afterBurst, WireError } from '@wirestack/core'
import { Account } from './budget.ts'
import type { Channel, ChannelStats, Ending } from './channel-types.ts'
import { Deadlines } from './deadlines.ts'
import { ASYNC_DISPOSE } from './disposal.ts'
import { closedError, LifeCycle } from './life-cycle.ts'
import type { ProtocolPort } from './port.ts'
import { ignore, unawaitable, watched } from './promises.ts'
import { Readers } from './receiving/readers.ts'
import { Receiver } from './receiving/receiver.ts'
import { Sender } from './sending/sender.ts'
import { type ChannelOptions, settingsOf } from './settings.ts'
import { type ChannelLayer, checkFit, stacksOf } from './stacks.ts'
import type { Surroundings } from './surroundings.ts'
import { Tenancy } from './tenancy.ts'
import { Timeouts } from './timeouts.ts'
import type { ChannelTransport } from './transports/adapt.ts'
import { Wiring } from './wiring.ts'

/** What `send` returns when there is no need to wait. */
const SENT: Promise<void> = Promise.resolve()

/** What every `Channel` is at run time. It builds the parts, and turns the user's calls into events. */
export class Connection<T> implements Channel<T> {
  readonly life: LifeCycle
  readonly sender: Sender<T>
  readonly receiver: Receiver<T>
  readonly readers: Readers<T>
  readonly around: Surroundings
  /** Set if a protocol such as RPC reads the channel. */
  port: ProtocolPort | undefined

  readonly #wiring: Wiring = new Wiring(this as Connection<unknown>)
  #closed: Promise<Ending | undefined> | undefined
  #isReconsidering: boolean = false

  constructor(given: ChannelTransport, layer: ChannelLayer<unknown>, options: ChannelOptions) {
    const stacks = stacksOf('channel', layer)
    const tenancy = Tenancy.of(given)
    const settings = settingsOf(options, tenancy.host.settings)
    const { transport, holder: last } = tenancy
    checkFit(stacks, transport, settings.text)
    const unread = last ? last.#unreadOrRefuse() : []

    const life = new LifeCycle(settings, transport, this.#wiring)
    const deadlines = new Deadlines()
    const timeouts = new Timeouts(deadlines, settings, life, tenancy)
    const account = new Account(tenancy.host.budget, (error) => life.on('drop', error))
    this.life = life
    this.around = { tenancy, settings, life, account, deadlines, timeouts, shared: new Map() }
    this.sender = new Sender(stacks.send.steps, this.around)
    this.receiver = new Receiver(stacks.receive.steps, this.around)
    this.readers = this.receiver.consumer = new Readers(this.receiver, () => this.reconsiderSoon())

    const resume = last && LifeCycle.resumeFrom(last.life)
    last?.life.on('letGo')
    tenancy.passTo(this as Connection<unknown>)
    tenancy.queue.onProgress = (): void => {
      timeouts.bytesLeft()
      this.sender.review()
    }
    timeouts.set('idle', settings.idleTimeout)
    timeouts.set('receive', settings.receiveTimeout)
    settings.signal?.addEventListener('abort', this.#drop)
    transport.start(this.#wiring, settings.text === true)
    for (const chunk of unread) this.receiver.push(chunk)
    resume?.(life)
    if (settings.signal?.aborted) this.#drop()
  }

  get closed(): Promise<Ending | undefined> {
    this.#closed ??= watched(this.#wiring.whenOver.promise, (isAwaited) => {
      this.#wiring.isCloseAwaited ||= isAwaited
      this.reconsiderSoon()
    })
    return this.#closed
  }

  get stats(): ChannelStats {
    const { sender, receiver } = this
    return {
      messagesSent: sender.encoder.index,
      bytesSent: sender.encoder.messageBytes,
      wireBytesSent: sender.wireBytes,
      messagesReceived: receiver.messages,
      bytesReceived: receiver.decoder.messageBytes,
      wireBytesReceived: receiver.wireBytes,
      badMessages: receiver.badMessages.total,
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<T, undefined> {
    this.checkReadable()
    return this.readers.iterator()
  }

  async receive(): Promise<T> {
    this.checkReadable()
    const { done, value } = await this.readers.next(ignore)
    this.#wiring.readByReceive = this.receiver.messages
    this.reconsiderSoon()
    if (done) throw closedError('cannot receive: the channel has ended')
    return value
  }

  send(value: T): Promise<void> {
    if (this.life.receiving !== 'open') this.reconsiderSoon()
    this.#wiring.readAtSend = this.receiver.messages
    // What `receive()` gave has been answered, and no next read may come to say so.
    if (this.#wiring.readByReceive === this.#wiring.readAtSend) this.receiver.scales.putDown()
    try {
      return this.sender.send(value) ?? SENT
    } catch (error) {
      return this.sender.refuse(error)
    }
  }

  flush(): Promise<void> {
    return this.sender.show(this.sender.flush())
  }

  end(): Promise<void> {
    return this.#finish('end')
  }

  close(): Promise<void> {
    return this.#finish('close')
  }

  /** A second rejection for a loss that the user has heard of would bury the first in a `SuppressedError`. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.readers.hasRejected || this.sender.hasRejected ? this.close().catch(ignore) : this.close()
  }

  async abort(error: unknown = closedError('abort() has been called')): Promise<void> {
    this.life.on('abort', error)
    await this.#wiring.whenOver.promise
  }

  detach(): Promise<ChannelTransport> {
    return unawaitable(this.#detach())
  }

  /** Something has changed for those who may still answer a peer that has finished. */
  reconsiderSoon(): void {
    const { life } = this
    // The signal still matters to a protocol that has work queued.
    if (life.isOver && !this.port?.isAtWork) this.around.settings.signal?.removeEventListener('abort', this.#drop)
    if (life.receiving === 'open' || life.isOver || this.#isReconsidering) return
    this.#isReconsidering = true
    afterBurst(() => {
      this.#isReconsidering = false
      life.reconsider()
    })
  }

  readonly #drop = (): void => this.life.on('drop', this.around.settings.signal?.reason)

  #finish(event: 'end' | 'close'): Promise<void> {
    this.life.on(event)
    return this.sender.show(this.#wiring.whenSent.promise.then(() => this.sender.flush()))
  }

  /** Throws if nobody may start to read. */
  checkReadable(): void {
    if (this.port) throw new WireError('BAD_STACK', 'channel', 'is being read by rpc(); use its methods option')
    if (this.life.sending !== 'detached') return
    throw closedError(
      'cannot receive: the channel has been detached; read the transport, or the channel that has it now',
    )
  }

  async #detach(): Promise<ChannelTransport> {
    const { life } = this
    const { tenancy } = this.around
    if (life.sending !== 'open') throw closedError('cannot detach a channel that is not open', life.sendError)
    this.#unreadOrRefuse()
    life.on('detach')
    try {
      await this.sender.flush()
      // A refusal in this burst may yet fail the channel.
      while (!tenancy.queue.isIdle) await new Promise<void>(afterBurst)
      if ((life.sending as string) !== 'detaching') throw closedError('cannot detach', life.sendError)
      const given = tenancy.transport.giveBack(this.#unreadOrRefuse())
      life.on('letGo')
      tenancy.passTo(undefined)
      return given
    } finally {
      life.on('keep')
      this.receiver.serve()
    }
  }

  /** The input that belongs to whoever has the transport next. Throws if any byte would be lost or repeated. */
  #unreadOrRefuse(): Uint8Array[] {
    const refusal = (problem: string): WireError => new WireError('BAD_STACK', 'channel', `cannot detach ${problem}`)
    if (this.life.isOver && !this.life.isDelivering) return []
    if (this.port) throw refusal('while rpc() is reading; negotiate with send() and receive() before you call rpc()')
    const { rest } = this.receiver
    if (rest && !this.sender.encoder.isMidStream) return rest
    throw refusal(
      'in the middle of a compressed stream or a document; switch stacks before that begins, or compress each message',
    )
  }
}
