import {
  afterBurst,
  BATCH_BYTES,
  guessProtocol,
  NOT_YET,
  StackDecoder,
  type Step,
  type WireError,
} from '@wirestack/core'
import type { Account } from '../account.ts'
import { SMALL_BYTES } from '../budget.ts'
import type { ChannelStats } from '../channel-types.ts'
import { Charge } from '../charge.ts'
import type { Fault, LifeCycle } from '../life-cycle.ts'
import type { Settings } from '../settings.ts'
import type { Receiving } from '../states.ts'
import type { Timeouts } from '../timeouts.ts'
import { BadMessages } from './bad-messages.ts'
import { HeapMeter } from './heap-meter.ts'
import type { Inflow } from './inflow.ts'
import type { Reader } from './reader.ts'

/** The most values, or bytes of values, that one connection delivers before the others have a turn. */
const TURN_MESSAGES: number = 256
const TURN_BYTES: number = 4 * BATCH_BYTES

/** How many bytes of heap a byte of message is taken to become, if its codec gives no estimate. */
const UNKNOWN_EXPANSION: number = 8

/**
 * The receiving half of a channel. It decodes only for a reader that is waiting.
 *
 * It owns the memory of what comes in. A message is on the account from just before it is parsed until the next read,
 * or until `finishMessage`. A protocol keeps many messages at once, so it is told their weight and charges them itself.
 */
export class Receiver<T> {
  readonly #decoder: StackDecoder<T>
  readonly #badMessages: BadMessages
  readonly #meter: HeapMeter
  readonly #inflow: Inflow
  readonly #life: LifeCycle
  readonly #timeouts: Timeouts
  readonly #account: Account
  /** The input that is not yet a value. */
  readonly #held: Charge
  #reader!: Reader<T>
  #hasProtocol: boolean = false
  #wireBytes: number = 0
  #messages: number = 0
  /** The decoder's count of bytes at the end of the last message that a protocol has heard of. */
  #deliveredBytes: number = 0
  /** The decoder's counts at which this turn is over. */
  #turnCount: number = TURN_MESSAGES
  #turnBytes: number = TURN_BYTES
  #lastValueAt: number | undefined
  /** True once a closing server has read all that had come. */
  #hasCaughtUp: boolean = false
  #isYielding: boolean = false
  #isServing: boolean = false
  /** What `peek` has decoded, and the unread bytes as they were before it. */
  #peeked: { outcome: { value: T | typeof NOT_YET } | Fault; rest: Uint8Array[] | undefined } | undefined

  constructor(
    { steps, shared }: { steps: readonly Step[]; shared: Map<unknown, unknown> },
    inflow: Inflow,
    life: LifeCycle,
    timeouts: Timeouts,
    account: Account,
    settings: Settings,
  ) {
    this.#inflow = inflow
    this.#life = life
    this.#timeouts = timeouts
    this.#account = account
    this.#held = new Charge(account, 'buffers')
    this.#badMessages = new BadMessages(settings)
    this.#decoder = new StackDecoder(steps, { onBadMessage: (error) => this.#onBadMessage(error, settings) }, shared)
    this.#decoder.allowance = TURN_BYTES
    this.#meter = this.#decoder.meter = new HeapMeter(account, life, () => this.#isHeldBack())
  }

  /** How many good messages have been read. */
  get messages(): number {
    return this.#messages
  }

  get stats(): Pick<ChannelStats, 'messagesReceived' | 'bytesReceived' | 'wireBytesReceived' | 'badMessages'> {
    return {
      messagesReceived: this.#messages,
      bytesReceived: this.#decoder.messageBytes,
      wireBytesReceived: this.#wireBytes,
      badMessages: this.#badMessages.total,
    }
  }

  /** When the last value was read, once `timeValues` has been called. */
  get lastValueAt(): number | undefined {
    return this.#lastValueAt
  }

  get hasProtocol(): boolean {
    return this.#hasProtocol
  }

  /** Who is at work on the input: a protocol, a `for await` loop, or nobody in particular. */
  get worker(): 'protocol' | 'loop' | undefined {
    if (!this.#reader.isAtWork) return undefined
    return this.#hasProtocol ? 'protocol' : 'loop'
  }

  /** True if the transport is paused, because the reader is behind. */
  get isPaused(): boolean {
    return this.#inflow.isPaused
  }

  /** True if bytes have come that the reader has not got to. */
  get isBehind(): boolean {
    return this.#inflow.chunks.length > 0 || (this.#inflow.size > 0 && this.#decoder.hasInput)
  }

  /** The input that no value has been made from, or `undefined` if it cannot be told apart. */
  get rest(): Uint8Array[] | undefined {
    if (this.#peeked) return this.#peeked.rest
    return this.#decoder.isRestExact ? [...this.#decoder.restChunks(), ...this.#inflow.chunks.toArray()] : undefined
  }

  /**
   * Makes `reader` the one that gets the values. Any but the first is a protocol, and the one before it gets the end.
   * `lookAheadBytes` may be taken in undecoded while it wants no more, to find the end of the connection.
   */
  attach(reader: Reader<T>, lookAheadBytes: number = 0): void {
    const before = this.#reader as Reader<T> | undefined
    this.#reader = reader
    if (!before) return
    this.#hasProtocol = true
    this.#deliveredBytes = this.#decoder.messageBytes
    this.#meter.countShortMessages()
    this.#inflow.allowLookAhead(lookAheadBytes)
    before.onEnd(undefined)
  }

  /** The program has finished with the last message, though no next read may come to show that. */
  finishMessage(): void {
    this.#meter.free()
  }

  /** Starts to keep `lastValueAt`, as if a value had just been read. Most channels need not read the clock for each. */
  timeValues(): void {
    this.#lastValueAt ??= performance.now()
  }

  /** Counts a message that makes no sense to a protocol, and throws if it is one too many. */
  countBadMessage(error: WireError): void {
    this.#badMessages.count(error)
  }

  push(chunk: Uint8Array): void {
    const inflow = this.#inflow
    const life = this.#life
    if (!life.isDelivering || this.#decoder.ending) return
    const isFirst = inflow.size === 0
    inflow.push(chunk)
    this.#wireBytes += chunk?.byteLength ?? 0
    if (isFirst) this.#feed()
    this.serve()
    if (inflow.size === 0 || !life.isDelivering || life.isOver) return
    const overflow = inflow.limit()
    if (overflow) life.on('drop', overflow)
    else this.#count()
  }

  /** Does what a new state of the receiving side calls for. */
  enter(state: Receiving): void {
    if (state === 'draining') {
      while (this.#feed());
      this.#decoder.end(true)
    }
    if (state === 'winding' || state === 'draining') {
      // Not from inside the life cycle's step, since a reader runs the user's code.
      queueMicrotask(this.serve)
      return
    }
    this.#decoder.close()
    this.#peeked = undefined
    this.close()
    this.#inflow.clear(state === 'discarding')
    this.#reader.onEnd(this.#life.readFault)
  }

  /** The connection is over. What is left to read no longer counts, because the program may never read it. */
  close(): void {
    this.#account.budget.stopWaiting(this.serve)
    this.#held.finish()
    this.#meter.free()
  }

  /** What the next read would give. Only input that has ended is decoded to find out. */
  peek(): 'value' | 'nothing' | Fault {
    if (!this.#life.isDelivering) return 'nothing'
    if (!this.#decoder.ending) return this.isBehind || this.#decoder.openFrame ? 'value' : 'nothing'
    if (!this.#peeked) {
      const { rest } = this
      this.#beginTurn()
      const outcome = this.#attempt()
      this.#meter.free()
      if ('value' in outcome && outcome.value === NOT_YET && this.#decoder.allowance <= 0) return 'value'
      this.#peeked = { outcome, rest }
    }
    const { outcome } = this.#peeked
    return 'error' in outcome ? outcome : outcome.value === NOT_YET ? 'nothing' : 'value'
  }

  describeFrame(): string {
    const input = this.#decoder.openFrame
    if (!input) return ''
    const advice = `; ${guessProtocol(input.peek(32))}; check that both ends use the same stack`
    return ` after ${input.length} bytes${this.#decoder.recognisesFrames ? '' : advice}`
  }

  /** Gives the reader values for as long as it wants them and there are any. */
  readonly serve = (): void => {
    if (this.#isServing) return
    this.#isServing = true
    while (this.#reader.wantsMore) {
      const value = this.read()
      if (value === NOT_YET) break
      if (this.#hasProtocol) this.#deliver(value)
      else this.#reader.onMessage(value, 0, 0)
    }
    this.#isServing = false
    if (this.#hasCaughtUp) this.#stopUnlessNeeded()
  }

  read(): T | typeof NOT_YET {
    const decoder = this.#decoder
    const life = this.#life
    this.#meter.free()
    if (!life.isDelivering || life.sending === 'detaching') return NOT_YET
    if (this.#isYielding && decoder.allowance <= 0) return NOT_YET
    if (decoder.index >= this.#turnCount || decoder.messageBytes >= this.#turnBytes) return this.#yieldTurn()
    if (this.#account.budget.isFull && this.#awaitRoom()) return NOT_YET
    const { index } = decoder
    let value: T | typeof NOT_YET
    try {
      value = this.#peeked ? this.#takePeeked() : decoder.read()
      while (value === NOT_YET && decoder.allowance > 0 && this.#feed()) value = decoder.read()
    } catch (error) {
      life.on('badInput', this.#explain(error))
      return NOT_YET
    }
    if (decoder.index !== index) this.#timeouts.messageRead()
    if (!life.isDelivering) return NOT_YET
    if (value !== NOT_YET) {
      this.#messages++
      if (this.#lastValueAt !== undefined) this.#lastValueAt = performance.now()
      // The reader may be long in coming back, and until then must not look as if it were behind.
      if (this.#held.bytes + this.#inflow.size >= BATCH_BYTES / 4 && !decoder.hasInput && !this.isBehind) {
        decoder.settle()
        this.#releaseInput()
      }
      // Once the connection is over, no later event would free the message.
      if (life.isOver && !this.#hasProtocol) this.#meter.free()
      return value
    }
    if (decoder.allowance <= 0) return this.#yieldTurn()
    if (decoder.ending) life.on(life.receiving === 'draining' ? 'caughtUp' : 'endMark')
    else this.#awaitInput()
    return NOT_YET
  }

  #deliver(value: T): void {
    const weight = this.#meter.free()
    const size = this.#decoder.messageBytes - this.#deliveredBytes
    this.#deliveredBytes += size
    try {
      this.#reader.onMessage(value, size, weight || size * UNKNOWN_EXPANSION)
    } catch (error) {
      this.#life.on('badInput', error)
    }
  }

  /** Gives the decoder the next chunk, if there is one that it can take. */
  #feed(): boolean {
    if (this.#inflow.chunks.length === 0 || this.#decoder.ending) return false
    try {
      this.#decoder.write(this.#inflow.shift())
    } catch (error) {
      this.#life.on('drop', error)
    }
    return true
  }

  #attempt(): { value: T | typeof NOT_YET } | Fault {
    try {
      return { value: this.#decoder.read() }
    } catch (error) {
      return { error: this.#explain(error) }
    }
  }

  #takePeeked(): T | typeof NOT_YET {
    const outcome = this.#peeked?.outcome
    this.#peeked = undefined
    return outcome && 'value' in outcome ? outcome.value : this.#decoder.read()
  }

  /** If a reset or a timeout has cut a frame, the reader is told of that, and not of the cut frame. */
  #explain(error: unknown): unknown {
    const { readFault } = this.#life
    const isCut = this.#decoder.ending && (error as WireError | undefined)?.code === 'TRUNCATED'
    return readFault && isCut ? readFault.error : error
  }

  /** True if this connection has to wait until handlers have freed some of the budget. */
  #awaitRoom(): boolean {
    this.#count()
    const { budget } = this.#account
    if (!this.#isHeldBack() || this.#held.bytes <= SMALL_BYTES || this.#life.isOver) return false
    this.#timeouts.awaitingFrame(false)
    budget.wait(this.serve, this.#reader.stuckBytes ?? 0)
    return true
  }

  #isHeldBack(): boolean {
    const { budget } = this.#account
    const stuckBytes = this.#reader.stuckBytes ?? 0
    // It may be waiting already, and must not count twice.
    if (stuckBytes > 0) budget.stopWaiting(this.serve)
    return budget.holdsBack(stuckBytes)
  }

  #awaitInput(): void {
    const life = this.#life
    const hasOpenFrame = this.#decoder.openFrame !== undefined
    this.#timeouts.awaitingFrame(hasOpenFrame)
    this.#releaseInput()
    if (life.receiving !== 'winding' || this.#hasCaughtUp || hasOpenFrame || this.#reader.needsInput?.()) return
    // The transport has a whole turn of the event loop to hand over what it was holding back.
    const wireBytes = this.#wireBytes
    afterBurst(() => afterBurst(() => this.#wireBytes === wireBytes && this.#onQuiet()))
  }

  /** A closing server has read all that has come, and no more has followed. */
  #onQuiet(): void {
    if (this.#life.receiving !== 'winding' || this.#hasCaughtUp || this.#reader.needsInput?.()) return
    this.#hasCaughtUp = true
    this.#reader.onCaughtUp?.()
    this.#stopUnlessNeeded()
  }

  #stopUnlessNeeded(): void {
    if (this.#life.receiving === 'winding' && !this.#reader.needsInput?.()) this.#life.on('caughtUp')
  }

  #releaseInput(): void {
    this.#held.resize(this.#decoder.heldBytes)
    this.#inflow.clear(true)
  }

  #count(): void {
    this.#held.resize(this.#inflow.size + this.#decoder.heldBytes)
  }

  /** Lets the other connections have a turn, and then serves the reader again. */
  #yieldTurn(): typeof NOT_YET {
    if (this.#isYielding) return NOT_YET
    this.#isYielding = true
    this.#count()
    afterBurst(() => {
      this.#isYielding = false
      this.#beginTurn()
      this.serve()
    })
    return NOT_YET
  }

  #beginTurn(): void {
    const decoder = this.#decoder
    this.#turnCount = decoder.index + TURN_MESSAGES
    this.#turnBytes = decoder.messageBytes + TURN_BYTES
    decoder.allowance = TURN_BYTES
  }

  #onBadMessage(error: WireError, { onBadMessage }: Settings): void {
    this.#meter.free()
    this.#deliveredBytes = this.#decoder.messageBytes
    if (!this.#life.isDelivering) throw error
    const claim = this.#reader.onBadMessage?.(error)
    if (claim === 'noise') return
    this.#badMessages.count(error)
    if (!claim && !onBadMessage) throw error
    onBadMessage?.(error)
  }
}
