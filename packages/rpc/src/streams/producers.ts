import type { Charge, Port } from '@wirestack/connection'
import type { Memory } from '../memory.ts'
import { BUSY } from '../protocol.ts'
import { Refusal } from '../rpc-error.ts'
import { type Streamable, tokenIn, UNKNOWN_TOKEN } from './enumerable.ts'
import { mayBeAccidental } from './iterables.ts'
import { type Origin, type Pool, Producer } from './producer.ts'

/** How much the values that wait in all of a connection's streams may weigh before its pages get short. */
const SHARED_WEIGHT: number = 4 * 1024 * 1024

/** How many generators may be slow to stop, unless `maxStreams` is more. Leaving streams must be no way around that limit. */
const MAX_STOPPING: number = 1000

const tooMany = (what: string): Refusal => new Refusal({ code: BUSY.code, message: `Too many ${what}` })

/** The streams that one peer may ask us for values of. It keeps them on the account. */
export class Producers implements Pool {
  /** No two streams of a process have the same token, so one that is used on the wrong connection is unknown there. */
  static lastToken: number = 0

  readonly maxObjects: number
  readonly #sender: Pick<Port['sender'], 'isBusy' | 'isOpen'>
  readonly #memory: Memory
  readonly #limit: number
  /** The values that wait for the peer to ask. */
  readonly #unsent: Charge
  readonly #open: Map<unknown, { producer: Producer; charge: Charge }> = new Map()
  #stopping: number = 0
  #hasEnded: boolean = false

  constructor({ sender, maxObjects }: Pick<Port, 'sender' | 'maxObjects'>, memory: Memory, limit: number) {
    this.maxObjects = maxObjects
    this.#sender = sender
    this.#memory = memory
    this.#limit = limit
    this.#unsent = memory.chargeAnswers()
  }

  get hasEnded(): boolean {
    return this.#hasEnded
  }

  /** The heap that the values take which wait for the peer to ask. */
  get weight(): number {
    return this.#unsent.bytes
  }

  /** True while a stream is open that a closing server waits for. */
  get hasAwaited(): boolean {
    for (const { producer } of this.#open.values()) if (producer.isAwaited) return true
    return false
  }

  get isFull(): boolean {
    return this.weight >= SHARED_WEIGHT || this.#memory.isOverShare || this.#sender.isBusy
  }

  /** False once no page could reach the peer. */
  get canSend(): boolean {
    return this.#sender.isOpen
  }

  /**
   * Takes charge of a stream, or throws. Over `maxStreams` it closes the stream, which runs a generator as far as its first
   * value. Where memory is short it only throws, because a generator that has started may keep its request for long.
   */
  open(iterable: Streamable, origin: Origin): Producer {
    if (this.#stopping > Math.max(this.#limit, MAX_STOPPING)) throw tooMany('closed streams have yet to stop')
    // A method that returns the same stream by accident, call after call, must not use up `maxStreams`.
    if (mayBeAccidental(iterable))
      for (const { producer } of this.#open.values()) if (producer.untouched === iterable) producer.close()
    const producer = this.#start(iterable, origin)
    if (this.#open.size <= this.#limit) return producer
    producer.close()
    throw tooMany(`open streams: maxStreams is ${this.#limit}`)
  }

  /** The stream that these params name. It throws if there is none. */
  find(params: unknown): Producer {
    const producer = this.#open.get(tokenIn(params))?.producer
    if (!producer) throw new Refusal(UNKNOWN_TOKEN)
    return producer
  }

  /** Closes the stream that these params name, because its consumer has left. False if there is none. */
  abort(params: unknown): boolean {
    const producer = this.#open.get(tokenIn(params))?.producer
    producer?.abort()
    return producer !== undefined
  }

  /** No further request can come. A call that has been made still gets its answer, which may hold the whole stream. */
  end(reason: unknown): void {
    this.#hasEnded = true
    for (const { producer } of this.#open.values()) if (!producer.isOpening) producer.close(reason)
  }

  onUnsentChange(weight: number): void {
    this.#unsent.resize(this.weight + weight)
  }

  onClose({ token }: Producer, stopped: Promise<unknown> | undefined): void {
    const charge = this.#open.get(token)?.charge
    this.#open.delete(token)
    if (!stopped) charge?.finish()
    else {
      this.#stopping++
      stopped.then(() => {
        this.#stopping--
        charge?.finish()
      })
    }
  }

  /** The charge comes first, because a producer locks a Web stream, which could then not be discarded. */
  #start(iterable: Streamable, origin: Origin): Producer {
    const charge = this.#memory.chargeStream(origin.weight)
    if (!charge) throw tooMany('open streams for the memory budget')
    try {
      const producer = new Producer(++Producers.lastToken, iterable, origin, this)
      this.#open.set(producer.token, { producer, charge })
      return producer
    } catch (error) {
      charge.finish()
      throw error
    }
  }
}
