import {
  afterBurst,
  BATCH_BYTES,
  Fifo,
  guessProtocol,
  NOT_YET,
  StackDecoder,
  type Step,
  WireError,
} from '@wirestack/core'
import { Deadline } from './deadline.ts'
import { type Deferred, deferred } from './promises.ts'
import type { Settings } from './settings.ts'
import type { Transport } from './transports/transport.ts'

/** The most values, or bytes of values, that one connection delivers before the others have a turn. */
const TURN_MESSAGES: number = 256
const TURN_BYTES: number = 4 * BATCH_BYTES

/** What holding one chunk is taken to cost, so that tiny and empty messages fill the queue too. */
const CHUNK_COST: number = 64

/** How much a transport that cannot be paused may deliver ahead of the reader. */
const MAX_UNREAD_BYTES: number = 64 * 1024 * 1024

const DONE: IteratorReturnResult<undefined> = Object.freeze({ done: true, value: undefined })

/** What the receiving half tells its channel. */
export interface ReceiverEvents {
  /** No more values will be delivered. */
  finished(fault?: { error: unknown }): void
  /** The peer has broken a limit, and should be dropped. */
  violated(error: WireError): void
}

/** The receiving half of a channel. It decodes only for a reader that is waiting, and otherwise pauses the transport. */
export class Receiver<T> {
  readonly decoder: StackDecoder<T>
  wireBytes: number = 0
  messages: number = 0
  badMessages: number = 0
  /** Set by a protocol on top of the channel. It returns true for a bad message that it has answered. */
  answerBadMessage: ((error: WireError) => boolean) | undefined
  /** Set once no more values will be delivered. */
  outcome: { fault?: { error: unknown } } | undefined

  readonly #transport: Transport
  readonly #settings: Settings
  readonly #events: ReceiverEvents
  readonly #frame: Deadline
  readonly #readers: Fifo<{ reader: Deferred<IteratorResult<T, undefined>>; onEnd: () => void }> = new Fifo()
  /** The cost of the chunks that have come since the decoder was last drained. */
  #unread: number = 0
  #isPaused: boolean = false
  /** What follows the last value if the connection was lost. */
  #loss: WireError | undefined
  /** The decoder's counts at which this turn is over. */
  #turnCount: number = TURN_MESSAGES
  #turnBytes: number = TURN_BYTES
  /** A value that was read to see if there was one. */
  #ahead: T | typeof NOT_YET = NOT_YET
  #isYielding: boolean = false
  /** When the latest bad messages came. */
  readonly #badTimes: Fifo<number> = new Fifo()

  constructor(
    steps: readonly Step[],
    shared: Map<unknown, unknown>,
    transport: Transport,
    settings: Settings,
    events: ReceiverEvents,
  ) {
    this.decoder = new StackDecoder(steps, { onBadMessage: (error) => this.#onBadMessage(error) }, shared)
    this.decoder.allowance = TURN_BYTES
    this.#transport = transport
    this.#settings = settings
    this.#events = events
    this.#frame = new Deadline(settings.frameTimeout, () => {
      const input = this.decoder.openFrame
      const held = input
        ? ` after ${input.length} bytes; ${guessProtocol(input.peek(32))}; check that both ends use the same stack`
        : ''
      const problem = `a frame has not ended within frameTimeout (${settings.frameTimeout} ms)${held}`
      events.violated(new WireError('TIMEOUT', 'channel', problem, { index: this.decoder.index }))
    })
  }

  /** True once the transport has delivered its last byte. */
  get hasInputEnded(): boolean {
    return this.decoder.ending !== undefined
  }

  push(chunk: Uint8Array): void {
    if (this.outcome || this.hasInputEnded) return
    try {
      this.decoder.write(chunk)
    } catch (error) {
      this.#events.violated(error as WireError)
      return
    }
    this.wireBytes += chunk.byteLength
    this.#unread += chunk.byteLength + CHUNK_COST
    this.#serve()
    if (this.#unread >= BATCH_BYTES && !this.#isPaused && !this.outcome) {
      this.#isPaused = true
      this.#transport.pause()
    } else if (this.#unread > MAX_UNREAD_BYTES) {
      const problem = `over ${MAX_UNREAD_BYTES} bytes are unread, and this transport cannot be paused`
      this.#events.violated(new WireError('TOO_LARGE', 'channel', problem))
    }
  }

  /** No more input will come. What has come is still delivered, and then `loss`, if the input was not ended cleanly. */
  endInput(loss?: WireError): void {
    if (this.hasInputEnded) return
    this.#loss = loss
    this.decoder.end(true)
    this.#frame.stop()
    this.#serve()
  }

  /** Delivers nothing more, not even what has come. */
  stop(fault?: { error: unknown }): void {
    if (this.outcome) return
    this.outcome = { fault }
    this.#frame.stop()
    this.decoder.close()
    // Input is now discarded, so that a peer which is busy sending can go on to read our last bytes.
    this.#transport.resume()
    this.#events.finished(fault)
    this.#dismissReaders(fault)
  }

  /** `onEnd` is called if this reader gets the end or a fault in place of a value. */
  next(onEnd: () => void): Promise<IteratorResult<T, undefined>> {
    const value = this.#readers.length === 0 ? this.#read() : NOT_YET
    if (value !== NOT_YET) return Promise.resolve({ done: false, value })
    const reader = deferred<IteratorResult<T, undefined>>()
    this.#readers.push({ reader, onEnd })
    if (this.outcome) this.#dismissReaders(this.outcome.fault)
    return reader.promise
  }

  /** Gives the end to the waiting reads of one reader, so that they take no value. */
  cancel(onEnd: () => void): void {
    for (let count = this.#readers.length; count > 0; count--) {
      const waiting = this.#readers.shift()
      if (waiting.onEnd === onEnd) waiting.reader.resolve(DONE)
      else this.#readers.push(waiting)
    }
  }

  /** For input that has ended: reads ahead, and says whether a value may still be waiting. */
  hasUnread(): boolean {
    if (this.#ahead === NOT_YET) {
      this.#beginTurn()
      this.#ahead = this.#read()
    }
    return !this.outcome
  }

  /** Counts a bad message, and throws if it is one too many. */
  countBadMessage(error: WireError): void {
    const { maxBadMessages, badMessageWindow } = this.#settings
    this.badMessages++
    const now = performance.now()
    while (now - (this.#badTimes.first ?? now) > badMessageWindow) this.#badTimes.shift()
    this.#badTimes.push(now)
    if (this.#badTimes.length > maxBadMessages) {
      const problem = `over maxBadMessages (${maxBadMessages}) in ${badMessageWindow} ms; the last was ${error.message}`
      throw new WireError(error.code, 'channel', problem, { index: error.index, cause: error })
    }
  }

  #dismissReaders(fault: { error: unknown } | undefined): void {
    while (this.#readers.length > 0) {
      const { reader, onEnd } = this.#readers.shift()
      if (fault) reader.reject(fault.error)
      else reader.resolve(DONE)
      onEnd()
    }
  }

  #serve(): void {
    while (this.#readers.length > 0) {
      const value = this.#read()
      if (value === NOT_YET) return
      this.#readers.shift().reader.resolve({ done: false, value })
    }
  }

  #read(): T | typeof NOT_YET {
    if (this.outcome) return NOT_YET
    if (this.#isTurnOver) return this.#yieldTurn()
    const { decoder } = this
    const { index } = decoder
    const ahead = this.#ahead
    this.#ahead = NOT_YET
    if (ahead !== NOT_YET) return ahead
    try {
      const value = decoder.read()
      if (decoder.index !== index) this.#frame.stop()
      if (this.outcome) return NOT_YET
      if (value !== NOT_YET) {
        this.messages++
        return value
      }
    } catch (error) {
      this.stop({ error })
      return NOT_YET
    }
    if (decoder.allowance <= 0) return this.#yieldTurn()
    if (this.hasInputEnded) this.stop(this.#loss && { error: this.#loss })
    else this.#awaitInput()
    return NOT_YET
  }

  /** The frame's deadline runs only while we are the ones waiting, so a slow reader is never held against the peer. */
  #awaitInput(): void {
    if (!this.decoder.openFrame) this.#frame.stop()
    else if (!this.#frame.isRunning) this.#frame.restart()
    this.#unread = 0
    if (this.#isPaused) {
      this.#isPaused = false
      this.#transport.resume()
    }
  }

  get #isTurnOver(): boolean {
    const { decoder } = this
    return decoder.index >= this.#turnCount || decoder.messageBytes >= this.#turnBytes || decoder.allowance <= 0
  }

  /** Lets the other connections have a turn, and then serves the readers again. */
  #yieldTurn(): typeof NOT_YET {
    if (this.#isYielding) return NOT_YET
    this.#isYielding = true
    afterBurst(() => {
      this.#isYielding = false
      this.#beginTurn()
      this.#serve()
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
    const { onBadMessage } = this.#settings
    this.countBadMessage(error)
    if (!this.answerBadMessage?.(error) && !onBadMessage) throw error
    onBadMessage?.(error)
  }
}
