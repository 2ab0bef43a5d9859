import { Budget } from './budget.ts'
import type { Connection } from './connection.ts'
import { WriteQueue } from './sending/write-queue.ts'
import type { Settings } from './settings.ts'
import { adapt, type ChannelTransport, partsOf } from './transports/adapt.ts'
import type { Transport } from './transports/transport.ts'

/** What a server or a reconnecting client lends to every channel on one of its sockets. */
export interface Host {
  readonly budget: Budget
  readonly settings?: Settings
  isHandlerRunning: boolean
  /** The connection is over, and this is what ended it. */
  onOver?(fault: unknown): void
}

const tenancies: WeakMap<object, Tenancy> = new WeakMap()
const hosts: WeakMap<object, Host> = new WeakMap()

/** A transport in the hands of channels. One holds it at a time, and what outlasts each of them is here. */
export class Tenancy {
  readonly transport: Transport
  readonly queue: WriteQueue
  readonly host: Host
  holder: Connection<unknown> | undefined
  readonly #parts: [readable: object, writable: object]

  private constructor(given: ChannelTransport) {
    this.transport = adapt(given)
    this.queue = new WriteQueue(this.transport)
    this.host = hosts.get(given) ?? { budget: Budget.ofProcess, isHandlerRunning: false }
    this.#parts = partsOf(given)
  }

  /** The tenancy of a transport, which is new unless a channel holds it. */
  static of(given: ChannelTransport): Tenancy {
    const [readable, writable] = partsOf(given)
    const held = tenancies.get(readable)
    return held && held.#parts[1] === writable ? held : new Tenancy(given)
  }

  static holderOf(socket: object): Connection<unknown> | undefined {
    return tenancies.get(socket)?.holder
  }

  static lend(socket: object, host: Host): void {
    hosts.set(socket, host)
  }

  /** With no holder, the transport is the user's again. */
  passTo(holder: Connection<unknown> | undefined): void {
    this.holder = holder
    if (holder) tenancies.set(this.#parts[0], this)
    else tenancies.delete(this.#parts[0])
  }
}
