import type { Charge, Port } from '@wirestack/connection'
import type { Memory } from '../memory.ts'
import { BUSY } from '../protocol.ts'
import { Refusal } from '../rpc-error.ts'
import { tokenIn, UNKNOWN_TOKEN } from './enumerable.ts'
import { type Origin, type Pool, Producer } from './producer.ts'

/** How much the values that wait in all of a connection's streams may weigh before its pages get short. */
const SHARED_WEIGHT: number = 4 * 1024 * 1024

/** How many generators may be slow to stop, unless `maxStreams` is more. Leaving streams must be no way around that limit. */
const MAX_STOPPING: number = 1000

const tooMany = (what: string): Refusal => new Refusal({ code: BUSY.code, message: `Too many ${what}` })

/** The streams that one peer may ask us for values of. */
export class Producers implements Pool {
  /** No two streams of a process have the same token, so one that is used on the wrong connection is unknown there. */
  static lastToken: number = 0

  readonly #sender: Pick<Port['sender'], 'isBusy' | 'isOpen'>
  readonly #memory: Memory
  readonly #limit: number
  /** The values that wait for the peer to ask. */
  readonly #unsent: Charge
  readonly #open: Map<unknown, Producer> = new Map()
  #stopping: number = 0
  #hasEnded: boolean = false

  constructor(sender: Pick<Port['sender'], 'isBusy' | 'isOpen'>, memory: Memory, limit: number) {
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

  /** The token of the stream that has been open longest, or `Infinity`. */
  get oldestToken(): number {
    return this.#open.values().next().value?.token ?? Infinity
  }

  get isFull(): boolean {
    return this.weight >= SHARED_WEIGHT || this.#memory.isOverShare || this.#sender.isBusy
  }

  /** False once no page could reach the peer. */
  get canSend(): boolean {
    return this.#sender.isOpen
  }

  /** Takes charge of a stream. If too many are open, it closes the stream and throws. If too many are stopping, it only throws. */
  open(iterable: AsyncIterable<unknown>, origin: Origin): Producer {
    if (this.#stopping > Math.max(this.#limit, MAX_STOPPING)) throw tooMany('closed streams have yet to stop')
    const producer = new Producer(++Producers.lastToken, iterable, origin, this)
    this.#open.set(producer.token, producer)
    if (this.#open.size <= this.#limit) return producer
    producer.close()
    throw tooMany(`open streams: maxStreams is ${this.#limit}`)
  }

  /** The stream that these params name. It throws if there is none. */
  find(params: unknown): Producer {
    const producer = this.#open.get(tokenIn(params))
    if (!producer) throw new Refusal(UNKNOWN_TOKEN)
    return producer
  }

  /** No further request can come. A call that has been made still gets its answer, which may hold the whole stream. */
  end(reason: unknown): void {
    this.#hasEnded = true
    for (const producer of this.#open.values()) if (!producer.isOpening) producer.close(reason)
  }

  hold(bytes: number): void {
    this.#unsent.resize(this.weight + bytes)
  }

  remove({ token }: Producer): void {
    this.#open.delete(token)
  }

  awaitStop(stopped: Promise<unknown>): void {
    this.#stopping++
    stopped.then(() => this.#stopping--)
  }
}
