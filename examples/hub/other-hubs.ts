// Hubs find each other through NATS. Each subscribes to one subject for each of its loggers, so NATS knows where every
// logger is, and forgets the loggers of a hub that dies.

import { createHash } from 'node:crypto'
import { connect, type Msg, type NatsConnection, NoRespondersError, type Subscription } from '@nats-io/transport-node'
import { decodeAll, deflate, encodeAll, json, type Layer, stack } from 'wirestack'
import { RpcError } from 'wirestack/rpc'
import { type Loggers, noSuchLogger } from './loggers.ts'
import { CALL_TIMEOUT_MS, type Call } from './protocol.ts'

type Answer = { result: unknown } | { error: Pick<RpcError, 'code' | 'message' | 'data'> }

/** NATS keeps messages apart, so this stack needs no framer. It turns one value into one payload. */
const payload: Layer<unknown, { value: 'binary' }> = stack(json(), deflate())

const EVERY_HUB: string = 'hubs.broadcast'

/** Nobody knows how many hubs there are, so a broadcast counts those that answer in this time. */
const GATHER_MS: number = 1000

/** A logger chooses its id, and in a subject a space, a dot or a star would have a meaning. */
function subjectOf(id: string): string {
  return `hubs.logger.${createHash('sha256').update(id).digest('hex')}`
}

function pack(value: Call | Answer): Uint8Array {
  return encodeAll(payload, [value])[0]
}

function unpack<T>(message: Msg): T {
  return decodeAll(payload, [message.data])[0] as T
}

function resultOf(message: Msg): unknown {
  const answer = unpack<Answer>(message)
  if ('error' in answer) throw new RpcError(answer.error.code, answer.error.message, answer.error.data)
  return answer.result
}

/** As `rpc` does, this passes an `RpcError` on, and keeps the details of any other error here. */
function failure(error: unknown): Answer {
  if (error instanceof RpcError) return { error: { code: error.code, message: error.message, data: error.data } }
  console.error(error)
  return failure(new RpcError(-32603, 'Internal error'))
}

function isUnheard(error: unknown): boolean {
  return error instanceof NoRespondersError || (error as Error).cause instanceof NoRespondersError
}

/** The other hubs on a NATS server: the way to their loggers, and their way to ours. */
export class OtherHubs {
  readonly #nats: NatsConnection
  readonly #loggers: Loggers
  readonly #offers: Map<string, Subscription> = new Map()

  static async join(url: string, loggers: Loggers): Promise<OtherHubs> {
    // With noEcho, a hub does not hear its own broadcast.
    return new OtherHubs(await connect({ servers: url, noEcho: true, maxReconnectAttempts: -1 }), loggers)
  }

  private constructor(nats: NatsConnection, loggers: Loggers) {
    this.#nats = nats
    this.#loggers = loggers
    this.#serve(EVERY_HUB, (call) => loggers.broadcast(call))
  }

  /** Takes the other hubs' calls to one of our loggers, until its stay is over. */
  async offer(id: string, stay: Promise<void>): Promise<void> {
    const offer = this.#offers.get(id) ?? this.#serve(subjectOf(id), (call) => this.#loggers.forward(id, call))
    this.#offers.set(id, offer)
    await stay
    if (this.#loggers.has(id)) return
    offer.unsubscribe()
    this.#offers.delete(id)
  }

  async forward(id: string, call: Call): Promise<unknown> {
    try {
      return resultOf(await this.#nats.request(subjectOf(id), pack(call), { timeout: CALL_TIMEOUT_MS + 1000 }))
    } catch (error) {
      throw isUnheard(error) ? noSuchLogger() : error
    }
  }

  /** Has the other hubs notify their loggers, and gives the number of those. */
  async broadcast(call: Call): Promise<number> {
    let count = 0
    try {
      const answers = await this.#nats.requestMany(EVERY_HUB, pack(call), { strategy: 'timer', maxWait: GATHER_MS })
      for await (const answer of answers) count += resultOf(answer) as number
    } catch (error) {
      if (!isUnheard(error)) throw error
    }
    return count
  }

  leave(): Promise<void> {
    return this.#nats.close()
  }

  #serve(subject: string, handle: (call: Call) => unknown): Subscription {
    async function answer(message: Msg): Promise<void> {
      try {
        message.respond(pack({ result: await handle(unpack<Call>(message)) }))
      } catch (error) {
        message.respond(pack(failure(error)))
      }
    }
    return this.#nats.subscribe(subject, {
      callback: (error, message) => void (error ? console.error(error) : answer(message).catch(console.error)),
    })
  }
}
