import { Fifo } from '@wirestack/core'
import type { Account } from '../account.ts'
import { Charge } from '../charge.ts'
import { QUICK_BYTES } from '../transports/transport.ts'
import type { WriteQueue } from './write-queue.ts'

type Progress = Pick<WriteQueue, 'pushed' | 'finished' | 'size'>

/** Keeps a write queue on the account. The buffers of a broadcast count once, however many queues hold them. */
export class QueueCharge {
  readonly #queue: Progress
  readonly #own: Charge
  /** The shared buffers that have not wholly left, and the place in the queue where each ends. */
  readonly #shared: Fifo<{ buffer: Uint8Array; end: number }> = new Fifo()
  #sharedBytes: number = 0
  #account: Account | undefined

  constructor(account: Account, queue: Progress) {
    this.#account = account
    this.#queue = queue
    this.#own = new Charge(account, 'buffers')
  }

  /** The next buffer to be pushed is one that other queues may hold too. */
  expectShared(buffer: Uint8Array): void {
    // A write that is about to finish at once is not worth counting.
    if ((buffer.length <= QUICK_BYTES && this.#queue.size === 0) || !this.#account) return
    this.#shared.push({ buffer, end: this.#queue.pushed + buffer.length })
    this.#sharedBytes += buffer.length
    this.#account.addShared(buffer, 1)
  }

  /** The queue has grown or shrunk. */
  update(): void {
    const { finished, size } = this.#queue
    if (this.#sharedBytes > 0) this.#releaseUpTo(finished)
    const first = this.#sharedBytes > 0 ? this.#shared.first : undefined
    const partlySent = first ? Math.max(0, first.buffer.length - (first.end - finished)) : 0
    this.#own.resize(Math.max(0, size - this.#sharedBytes + partlySent))
  }

  finish(): void {
    this.#releaseUpTo(Infinity)
    this.#own.finish()
    this.#account = undefined
  }

  #releaseUpTo(place: number): void {
    while (this.#shared.first && this.#shared.first.end <= place) {
      const { buffer } = this.#shared.shift()
      this.#sharedBytes -= buffer.length
      this.#account?.addShared(buffer, -1)
    }
  }
}
