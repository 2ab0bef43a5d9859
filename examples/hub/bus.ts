// Requests and answers between hubs, over NATS. Every failure of NATS becomes an RpcError that names it.

import {
  connect,
  type Msg,
  type NatsConnection,
  NoRespondersError,
  type Subscription,
  TimeoutError,
} from '@nats-io/transport-node'
import { decodeAll, deflate, encodeAll, json, type Layer, stack } from 'wirestack'
import { RpcError } from 'wirestack/rpc'
import { CALL_TIMEOUT_MS } from './protocol.ts'

type Answer<Result> = { result: Result } | { error: Pick<RpcError, 'code' | 'message' | 'data'> }

/** NATS keeps messages apart, so this stack needs no framer. It turns one value into one payload. */
const payload: Layer<unknown, { value: 'binary' }> = stack(json(), deflate())

/** Nobody knows how many hubs there are, so a question to all of them takes the answers that come in this time. */
const GATHER_MS: number = 1000

export function natsIsDown(): RpcError {
  return new RpcError(503, 'NATS is down')
}

function unpack<T>(message: Msg): T {
  return decodeAll(payload, [message.data])[0] as T
}

function resultOf<Result>(message: Msg): Result {
  const answer = unpack<Answer<Result>>(message)
  if ('error' in answer) throw new RpcError(answer.error.code, answer.error.message, answer.error.data)
  return answer.result
}

/** As `rpc` does, this passes an `RpcError` on, and keeps the details of any other error here. */
function failure(error: unknown): Answer<never> {
  if (error instanceof RpcError) return { error: { code: error.code, message: error.message, data: error.data } }
  console.error(error)
  return failure(new RpcError(-32603, 'Internal error'))
}

function isUnheard(error: unknown): boolean {
  return error instanceof NoRespondersError || (error as Error).cause instanceof NoRespondersError
}

/** One hub's connection to NATS. */
export class Bus {
  readonly #nats: NatsConnection

  /** Waits for as long as NATS is down. */
  static async join(url: string): Promise<Bus> {
    const notice = setTimeout(() => console.error('Waiting for NATS'), 3000)
    try {
      return new Bus(await connect({ servers: url, waitOnFirstConnect: true, maxReconnectAttempts: -1 }))
    } finally {
      clearTimeout(notice)
    }
  }

  private constructor(nats: NatsConnection) {
    this.#nats = nats
  }

  /** Throws if NATS cannot carry the value. */
  pack(value: unknown): Uint8Array {
    const limit = this.#nats.info?.max_payload
    if (limit === undefined) throw natsIsDown()
    const [bytes] = encodeAll(payload, [value])
    if (bytes.length <= limit) return bytes
    throw new RpcError(
      413,
      `A message of ${bytes.length} bytes, compressed, exceeds the max_payload of NATS (${limit})`,
    )
  }

  /** Gives the first answer, or throws `unheard` if no hub serves the subject. */
  async ask<Result>(subject: string, request: Uint8Array, unheard: RpcError): Promise<Result> {
    try {
      return resultOf(await this.#nats.request(subject, request, { timeout: CALL_TIMEOUT_MS + 1000 }))
    } catch (error) {
      if (error instanceof TimeoutError) throw new RpcError(504, 'No answer came through NATS')
      throw isUnheard(error) ? unheard : error
    }
  }

  /** Gives the answers of all the hubs that serve the subject. */
  async gather<Result>(subject: string): Promise<Result[]> {
    const answers = await this.#nats.requestMany(subject, this.pack(null), { strategy: 'timer', maxWait: GATHER_MS })
    const results: Result[] = []
    for await (const answer of answers) results.push(resultOf(answer))
    return results
  }

  serve<Request>(subject: string, handle: (request: Request) => unknown): Subscription {
    const answer = async (message: Msg): Promise<void> => {
      try {
        message.respond(this.pack({ result: await handle(unpack<Request>(message)) }))
      } catch (error) {
        message.respond(this.pack(failure(error)))
      }
    }
    return this.#nats.subscribe(subject, {
      callback: (error, message) => void (error ? console.error(error) : answer(message).catch(console.error)),
    })
  }

  leave(): Promise<void> {
    return this.#nats.close()
  }
}
