// Hubs find each other through NATS. Each subscribes to one subject for each of its loggers, so NATS knows where every
// logger is, and forgets the loggers of a hub that dies.
//
// Two hubs can hold the same logger, as when it has just moved. So a hub first asks where a logger is, and then sends
// the call to one hub alone.

import { createHash, randomUUID } from 'node:crypto'
import type { Subscription } from '@nats-io/transport-node'
import { RpcError } from 'wirestack/rpc'
import { Bus, natsIsDown } from './bus.ts'
import { type Loggers, noSuchLogger } from './loggers.ts'
import type { Call, Reading } from './protocol.ts'

/** A hub's answer to the roll call. */
interface Roster {
  hub: string
  ages: [id: string, ms: number][]
}

/** An answer that holds a part of a stream. Only the first has the token. */
interface Page {
  token?: unknown
  values?: Reading[]
  finished?: boolean
}

const ROLL_CALL: string = 'hubs.roll-call'

/** A logger chooses its id, and in a subject a space, a dot or a star would have a meaning. */
function subjectOf(id: string): string {
  return `hubs.logger.${createHash('sha256').update(id).digest('hex')}`
}

/** The loggers that each hub is to notify. One that several hubs hold goes to the hub where it registered last. */
function share(rosters: Roster[]): [hub: string, ids: string[]][] {
  const latest = new Map<string, { hub: string; age: number }>()
  for (const { hub, ages } of rosters) {
    for (const [id, age] of ages) if (age < (latest.get(id)?.age ?? Infinity)) latest.set(id, { hub, age })
  }
  return rosters.map(({ hub, ages }) => [hub, ages.map(([id]) => id).filter((id) => latest.get(id)?.hub === hub)])
}

/** The other hubs on a NATS server: the way to their loggers, and their way to ours. */
export class OtherHubs {
  readonly #bus: Bus
  readonly #loggers: Loggers
  /** The start of the subjects that only this hub serves. */
  readonly #hub: string = `hubs.${randomUUID()}`
  readonly #offers: Map<string, Subscription> = new Map()

  static async join(url: string, loggers: Loggers): Promise<OtherHubs> {
    return new OtherHubs(await Bus.join(url), loggers)
  }

  private constructor(bus: Bus, loggers: Loggers) {
    this.#bus = bus
    this.#loggers = loggers
    bus.serve<{ id: string; call: Call }>(`${this.#hub}.forward`, ({ id, call }) => loggers.forward(id, call))
    bus.serve<{ ids: string[]; call: Call }>(`${this.#hub}.notify`, ({ ids, call }) => loggers.broadcast(call, ids))
    bus.serve(ROLL_CALL, (): Roster => ({ hub: this.#hub, ages: loggers.ages() }))
  }

  /** Tells the hubs that ask that a logger is here, until its stay is over. */
  async offer(id: string, stay: Promise<void>): Promise<void> {
    const offer = this.#offers.get(id) ?? this.#bus.serve(subjectOf(id), () => this.#claim(id))
    this.#offers.set(id, offer)
    await stay
    if (this.#loggers.has(id)) return
    offer.unsubscribe()
    this.#offers.delete(id)
  }

  async forward(id: string, call: Call): Promise<unknown> {
    const request = this.#bus.pack({ id, call })
    return this.#bus.ask(await this.#find(id), request, noSuchLogger())
  }

  /** A stream is made of ordinary calls, so the logger's hub forwards them as it does any other. */
  async *readings(id: string, since: number): AsyncIterable<Reading> {
    const subject = await this.#find(id)
    const ask = async (method: string, params: object): Promise<Page> =>
      this.#bus.ask(subject, this.#bus.pack({ id, call: { method, params } }), noSuchLogger())
    let page = await ask('readings', { since })
    const { token } = page
    const isOpen = (): boolean => token !== undefined && !page.finished
    try {
      yield* page.values ?? []
      while (isOpen()) {
        page = await ask('$/enumerator/next', { token })
        yield* page.values ?? []
      }
    } finally {
      // If the logger cannot be told, its stream ends with its connection.
      if (isOpen()) await ask('$/enumerator/abort', { token }).catch(() => {})
    }
  }

  /** Has the hubs, this one too, notify every logger once, and gives the number of loggers. */
  async broadcast(call: Call): Promise<number> {
    const rosters = await this.#bus.gather<Roster>(ROLL_CALL)
    // A hub hears its own roll call, unless NATS is not working.
    if (!rosters.some(({ hub }) => hub === this.#hub)) throw natsIsDown()
    // All are packed before any is sent, so a call that is too large reaches nobody.
    const requests = share(rosters).map(([hub, ids]) => ({ hub, request: this.#bus.pack({ ids, call }) }))
    const gone = new RpcError(503, 'A hub left during the broadcast')
    const counts = await Promise.all(
      requests.map(({ hub, request }) => this.#bus.ask<number>(`${hub}.notify`, request, gone)),
    )
    return counts.reduce((sum, count) => sum + count, 0)
  }

  leave(): Promise<void> {
    return this.#bus.leave()
  }

  /** The subject on which the hub that holds a logger takes calls for it. */
  async #find(id: string): Promise<string> {
    return `${await this.#bus.ask<string>(subjectOf(id), this.#bus.pack(null), noSuchLogger())}.forward`
  }

  /** A connection that the logger has left may still look open, so the logger must first answer, if only with an error. */
  async #claim(id: string): Promise<string> {
    await this.#loggers.forward(id, { method: 'ping' }).catch((error) => {
      if (!(error instanceof RpcError)) throw new RpcError(504, 'The logger does not answer')
    })
    return this.#hub
  }
}
