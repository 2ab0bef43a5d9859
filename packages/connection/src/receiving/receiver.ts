import {
  afterBurst,
  BATCH_BYTES,
  guessProtocol,
  NOT_YET,
  StackDecoder,
  type Step,
  type WireError,
} from '@wirestack/core'
import { type Account, Holding, SMALL_BYTES } from '../budget.ts'
import type { Fault, LifeCycle } from '../life-cycle.ts'
import type { Settings } from '../settings.ts'
import type { Receiving } from '../states.ts'
import type { Timeouts } from '../timeouts.ts'
import { BadMessages } from './bad-messages.ts'
import { HeapMeter } from './heap-meter.ts'
import type { Inflow } from './inflow.ts'
import { type Consumer, Readers } from './readers.ts'

/** The most values, or bytes of values, that one connection delivers before the others have a turn. */
const TURN_MESSAGES: number = 256
const TURN_BYTES: number = 4 * BATCH_BYTES

/** The receiving half of a channel. It decodes only for a consumer that is waiting. */
export class Receiver<T> {
  readonly decoder: StackDecoder<T>
  readonly badMessages: BadMessages
  readonly meter: HeapMeter
  readonly inflow: Inflow
  readonly readers: Readers<T> = new Readers<T>(this)
  consumer: Consumer<T> = this.readers
  wireBytes: number = 0
  messages: number = 0

  readonly #life: LifeCycle
  readonly #timeouts: Timeouts
  readonly #account: Account
  readonly #held: Holding
  /** The decoder's counts at which this turn is over. */
  #turnCount: number = TURN_MESSAGES
  #turnBytes: number = TURN_BYTES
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
    this.inflow = inflow
    this.#life = life
    this.#timeouts = timeouts
    this.#account = account
    this.#held = new Holding(account)
    this.badMessages = new BadMessages(settings)
    this.decoder = new StackDecoder(steps, { onBadMessage: (error) => this.#onBadMessage(error, settings) }, shared)
    this.decoder.allowance = TURN_BYTES
    const isJson = steps.some(({ definition }) => definition.name === 'json')
    this.meter = this.decoder.meter = new HeapMeter(account, life, isJson)
  }

  /** True if bytes have come that the consumer has not got to. */
  get isBehind(): boolean {
    return this.inflow.chunks.length > 0 || (this.inflow.size > 0 && this.decoder.hasInput)
  }

  /** The input that no value has been made from, or `undefined` if it cannot be told apart. */
  get rest(): Uint8Array[] | undefined {
    if (this.#peeked) return this.#peeked.rest
    return this.decoder.isRestExact ? [...this.decoder.restChunks(), ...this.inflow.chunks.toArray()] : undefined
  }

  push(chunk: Uint8Array): void {
    const { inflow } = this
    const life = this.#life
    if (!life.isDelivering || this.decoder.ending) return
    const isFirst = inflow.size === 0
    inflow.push(chunk)
    this.wireBytes += chunk?.byteLength ?? 0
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
      this.decoder.end(true)
    }
    if (state === 'winding' || state === 'draining') {
      // Not from inside the life cycle's step, since a consumer runs the user's code.
      queueMicrotask(this.serve)
      return
    }
    this.decoder.close()
    this.#peeked = undefined
    this.close()
    this.inflow.clear(state === 'discarding')
    this.consumer.finish(this.#life.readFault)
  }

  /** The connection is over. What is left to read is the reader's own business. */
  close(): void {
    this.#account.budget.waiting.delete(this.serve)
    this.#held.close()
    this.meter.releaseMessage()
  }

  /** What the next read would give. Only input that has ended is decoded to find out. */
  peek(): 'value' | 'nothing' | Fault {
    if (!this.#life.isDelivering) return 'nothing'
    if (!this.decoder.ending) return this.isBehind || this.decoder.openFrame ? 'value' : 'nothing'
    if (!this.#peeked) {
      const { rest } = this
      this.#beginTurn()
      const outcome = this.#attempt()
      this.meter.releaseMessage()
      if ('value' in outcome && outcome.value === NOT_YET && this.decoder.allowance <= 0) return 'value'
      this.#peeked = { outcome, rest }
    }
    const { outcome } = this.#peeked
    return 'error' in outcome ? outcome : outcome.value === NOT_YET ? 'nothing' : 'value'
  }

  describeFrame(): string {
    const input = this.decoder.openFrame
    if (!input) return ''
    const advice = `; ${guessProtocol(input.peek(32))}; check that both ends use the same stack`
    return ` after ${input.length} bytes${this.decoder.recognisesFrames ? '' : advice}`
  }

  /** Gives the consumer values for as long as it wants them and there are any. */
  readonly serve = (): void => {
    if (this.#isServing) return
    this.#isServing = true
    while (this.consumer.wantsMore) {
      const value = this.read()
      if (value === NOT_YET) break
      this.consumer.take(value)
    }
    this.#isServing = false
  }

  read(): T | typeof NOT_YET {
    const { decoder } = this
    const life = this.#life
    this.meter.releaseMessage()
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
      this.messages++
      // The consumer may be long in coming back, and until then must not look as if it were behind.
      if (this.#held.bytes + this.inflow.size >= BATCH_BYTES / 4 && !decoder.hasInput && !this.isBehind) {
        decoder.settle()
        this.#caughtUp()
      }
      if (life.isOver && this.meter.weight !== 0) queueMicrotask(() => this.meter.releaseMessage())
      return value
    }
    if (decoder.allowance <= 0) return this.#yieldTurn()
    if (decoder.ending) life.on(life.receiving === 'draining' ? 'caughtUp' : 'endMark')
    else this.#awaitInput()
    return NOT_YET
  }

  /** Gives the decoder the next chunk, if there is one that it can take. */
  #feed(): boolean {
    if (this.inflow.chunks.length === 0 || this.decoder.ending) return false
    try {
      this.decoder.write(this.inflow.shift())
    } catch (error) {
      this.#life.on('drop', error)
    }
    return true
  }

  #attempt(): { value: T | typeof NOT_YET } | Fault {
    try {
      return { value: this.decoder.read() }
    } catch (error) {
      return { error: this.#explain(error) }
    }
  }

  #takePeeked(): T | typeof NOT_YET {
    const outcome = this.#peeked?.outcome
    this.#peeked = undefined
    return outcome && 'value' in outcome ? outcome.value : this.decoder.read()
  }

  /** A frame that was cut by a reset or a timeout is not the cause, but what it caused. */
  #explain(error: unknown): unknown {
    const { readFault } = this.#life
    const isCut = this.decoder.ending && (error as WireError | undefined)?.code === 'TRUNCATED'
    return readFault && isCut ? readFault.error : error
  }

  /** True if this connection has to wait until handlers have freed some of the budget. */
  #awaitRoom(): boolean {
    this.#count()
    if (!this.#account.budget.isFull || this.#held.bytes <= SMALL_BYTES || this.#life.isOver) return false
    this.#timeouts.awaitingFrame(false)
    this.#account.budget.waiting.add(this.serve)
    return true
  }

  #awaitInput(): void {
    const life = this.#life
    const hasOpenFrame = this.decoder.openFrame !== undefined
    this.#timeouts.awaitingFrame(hasOpenFrame)
    this.#caughtUp()
    if (life.receiving !== 'winding' || hasOpenFrame || this.consumer.needsInput) return
    // The transport has a whole turn of the event loop to hand over what it was holding back.
    const { wireBytes } = this
    const isQuiet = (): boolean => this.wireBytes === wireBytes && !this.consumer.needsInput
    afterBurst(() => afterBurst(() => isQuiet() && life.receiving === 'winding' && life.on('caughtUp')))
  }

  #caughtUp(): void {
    this.#held.set(this.decoder.heldBytes)
    this.inflow.clear(true)
  }

  #count(): void {
    this.#held.set(this.inflow.size + this.decoder.heldBytes)
  }

  /** Lets the other connections have a turn, and then serves the consumer again. */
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
    const { decoder } = this
    this.#turnCount = decoder.index + TURN_MESSAGES
    this.#turnBytes = decoder.messageBytes + TURN_BYTES
    decoder.allowance = TURN_BYTES
  }

  #onBadMessage(error: WireError, { onBadMessage }: Settings): void {
    this.meter.releaseMessage()
    if (!this.#life.isDelivering) throw error
    const claim = this.consumer.claimBadMessage?.(error)
    if (claim === 'noise') return
    this.badMessages.count(error)
    if (!claim && !onBadMessage) throw error
    onBadMessage?.(error)
  }
}
