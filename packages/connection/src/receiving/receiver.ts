import { afterBurst, BATCH_BYTES, guessProtocol, NOT_YET, StackDecoder, type Step, WireError } from '@wirestack/core'
import { Holding } from '../budget.ts'
import type { Receiving } from '../life-cycle.ts'
import type { Surroundings } from '../surroundings.ts'
import { BadMessages } from './bad-messages.ts'
import { Scales } from './scales.ts'

/** The most values, or bytes of values, that one connection delivers before the others have a turn. */
const TURN_MESSAGES: number = 256
const TURN_BYTES: number = 4 * BATCH_BYTES

/** What holding one chunk is taken to cost, so that tiny and empty messages fill the queue too. */
const CHUNK_COST: number = 64

/** How much a transport that cannot be paused may deliver ahead of the reader. */
const MAX_UNREAD_BYTES: number = 64 * 1024 * 1024

/** Whoever takes a channel's values. */
export interface Consumer<T> {
  readonly wantsMore: boolean
  take(value: T): void
  /** Deals with a message that cannot be decoded, and says if that still counts as bad. `undefined` leaves it to the channel. */
  claimBadMessage(error: WireError): 'noise' | 'answered' | undefined
  /** No more values will come. */
  finish(fault: { error: unknown } | undefined): void
}

/** The receiving half of a channel. It decodes only for a consumer that is waiting, and otherwise pauses the transport. */
export class Receiver<T> {
  readonly decoder: StackDecoder<T>
  readonly badMessages: BadMessages
  readonly scales: Scales
  consumer!: Consumer<T>
  wireBytes: number = 0
  messages: number = 0
  isPaused: boolean = false

  readonly #around: Surroundings
  readonly #held: Holding
  /** The cost of the chunks that have come since the decoder was last drained, and the cost at which it pauses. */
  #unread: number = 0
  #highWater: number = BATCH_BYTES
  /** The decoder's counts at which this turn is over. */
  #turnCount: number = TURN_MESSAGES
  #turnBytes: number = TURN_BYTES
  #isYielding: boolean = false
  #isServing: boolean = false
  /** What a look ahead has found, and the unread bytes as they were before it. */
  #ahead: { outcome: { value: T | typeof NOT_YET } | { error: unknown }; rest: Uint8Array[] | undefined } | undefined

  constructor(steps: readonly Step[], around: Surroundings) {
    this.#around = around
    this.#held = new Holding(around.account)
    this.badMessages = new BadMessages(around.settings)
    this.decoder = new StackDecoder(steps, { onBadMessage: (error) => this.#onBadMessage(error) }, around.shared)
    this.decoder.allowance = TURN_BYTES
    this.scales = this.decoder.meter = new Scales(steps, around)
  }

  /** True if bytes have come that the consumer has not got to. */
  get isBehind(): boolean {
    return this.#unread > 0 && this.decoder.hasInput
  }

  get heldBytes(): number {
    return this.#held.bytes
  }

  /** The input that no value has been made from, or `undefined` if it cannot be told apart. */
  get rest(): Uint8Array[] | undefined {
    if (this.#ahead) return this.#ahead.rest
    return this.decoder.isRestExact ? this.decoder.restChunks() : undefined
  }

  push(chunk: Uint8Array): void {
    const { life, tenancy, timeouts } = this.#around
    if (!life.isDelivering || this.decoder.ending) return
    try {
      this.decoder.write(chunk)
    } catch (error) {
      life.on('drop', error)
      return
    }
    this.wireBytes += chunk.byteLength
    this.#unread += chunk.byteLength + CHUNK_COST
    this.serve()
    if (this.#unread === 0 || !life.isDelivering) return
    this.#count()
    if (this.#unread >= this.#highWater && !this.isPaused && !life.isOver) {
      this.isPaused = true
      tenancy.transport.pause()
      timeouts.paused(this.#highWater === BATCH_BYTES)
    } else if (this.#unread > MAX_UNREAD_BYTES + this.#highWater - BATCH_BYTES) {
      const problem = `over ${MAX_UNREAD_BYTES} bytes are unread, and this transport cannot be paused`
      life.on('drop', new WireError('TOO_LARGE', 'channel', problem))
    }
  }

  /** Takes in up to `bytes` more without decoding them, because the end of the input may be just behind. */
  lookAhead(bytes: number): void {
    this.#highWater = this.#unread + bytes
    this.#resume()
  }

  /** Does what a new state of the receiving side calls for. */
  enter(state: Receiving): void {
    if (state === 'draining') this.decoder.end(true)
    if (state === 'winding' || state === 'draining') {
      // Not from inside the life cycle's step, since a consumer runs the user's code.
      queueMicrotask(() => this.serve())
      return
    }
    this.decoder.close()
    this.#unread = 0
    this.#ahead = undefined
    this.close()
    if (state === 'discarding') this.#resume()
    this.consumer.finish(this.#around.life.readFault)
  }

  /** The connection is over. What is left to read is the reader's own business. */
  close(): void {
    this.#held.close()
    this.scales.putDown()
  }

  /** What the next read would give. Only input that has ended is decoded to find out. */
  peek(): 'value' | 'nothing' | { error: unknown } {
    if (!this.decoder.ending) return this.isBehind || this.decoder.openFrame ? 'value' : 'nothing'
    if (!this.#ahead) {
      const { rest } = this
      this.#beginTurn()
      const outcome = this.#attempt()
      this.scales.putDown()
      if ('value' in outcome && outcome.value === NOT_YET && this.decoder.allowance <= 0) return 'value'
      this.#ahead = { outcome, rest }
    }
    const { outcome } = this.#ahead
    return 'error' in outcome ? outcome : outcome.value === NOT_YET ? 'nothing' : 'value'
  }

  describeFrame(): string {
    const input = this.decoder.openFrame
    return input
      ? ` after ${input.length} bytes; ${guessProtocol(input.peek(32))}; check that both ends use the same stack`
      : ''
  }

  /** Gives the consumer values for as long as it wants them and there are any. */
  serve(): void {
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
    const { life, timeouts } = this.#around
    const { decoder } = this
    this.scales.putDown()
    if (!life.isDelivering || life.sending === 'detaching') return NOT_YET
    if (decoder.index >= this.#turnCount || decoder.messageBytes >= this.#turnBytes) return this.#yieldTurn()
    const { index } = decoder
    let value: T | typeof NOT_YET
    try {
      value = this.#ahead ? this.#takeAhead() : decoder.read()
    } catch (error) {
      life.on('badInput', this.#explain(error))
      return NOT_YET
    }
    if (decoder.index !== index) timeouts.messageRead()
    if (!life.isDelivering) return NOT_YET
    if (value !== NOT_YET) {
      this.messages++
      // The consumer may be long in coming back, and until then must not look as if it were behind.
      if (this.#held.bytes + this.#unread >= BATCH_BYTES / 4 && !decoder.hasInput) {
        decoder.settle()
        this.#caughtUp()
      }
      if (life.isOver && this.scales.weight !== 0) queueMicrotask(() => this.scales.putDown())
      return value
    }
    if (decoder.allowance <= 0) return this.#yieldTurn()
    if (decoder.ending) life.on(life.receiving === 'draining' ? 'caughtUp' : 'endMark')
    else this.#awaitInput()
    return NOT_YET
  }

  #attempt(): { value: T | typeof NOT_YET } | { error: unknown } {
    try {
      return { value: this.decoder.read() }
    } catch (error) {
      return { error: this.#explain(error) }
    }
  }

  #takeAhead(): T | typeof NOT_YET {
    const outcome = this.#ahead?.outcome
    this.#ahead = undefined
    return outcome && 'value' in outcome ? outcome.value : this.decoder.read()
  }

  /** A frame that was cut by a reset or a timeout is not the cause, but what it caused. */
  #explain(error: unknown): unknown {
    const { readFault } = this.#around.life
    return readFault && this.decoder.ending && (error as WireError | undefined)?.code === 'TRUNCATED'
      ? readFault.error
      : error
  }

  #awaitInput(): void {
    const { life, timeouts } = this.#around
    const hasOpenFrame = this.decoder.openFrame !== undefined
    timeouts.awaitingInput(hasOpenFrame)
    this.#caughtUp()
    if (life.receiving !== 'winding' || hasOpenFrame) return
    // The transport has a whole turn of the event loop to hand over what it was holding back.
    const { wireBytes } = this
    afterBurst(() =>
      afterBurst(() => this.wireBytes === wireBytes && life.receiving === 'winding' && life.on('caughtUp')),
    )
  }

  #caughtUp(): void {
    this.#unread = 0
    this.#highWater = BATCH_BYTES
    this.#count()
    this.#resume()
  }

  #resume(): void {
    if (!this.isPaused) return
    this.isPaused = false
    this.#around.timeouts.resumed()
    this.#around.tenancy.transport.resume()
  }

  #count(): void {
    this.#held.set(this.#unread + this.decoder.heldBytes)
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

  #onBadMessage(error: WireError): void {
    const { settings, life } = this.#around
    this.scales.putDown()
    if (!life.isDelivering) throw error
    const claim = this.consumer.claimBadMessage(error)
    if (claim === 'noise') return
    this.badMessages.count(error)
    if (!claim && !settings.onBadMessage) throw error
    settings.onBadMessage?.(error)
  }
}
