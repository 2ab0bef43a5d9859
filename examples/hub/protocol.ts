import { deflate, json, type Layer, lengthPrefix, stack } from 'wirestack'

/** A call that the back end wants made on a logger. */
export interface Call {
  method: string
  params?: object
}

export interface Reading {
  /** Milliseconds since 1970. */
  time: number
  celsius: number
}

/** What loggers and the back end may call. */
export interface HubApi {
  register(params: { id: string }): void
  ping(): void
  report(params: { celsius: number }): void
  forward(params: Call & { id: string }): unknown
  broadcast(params: Call): number
  readings(params: { id: string; since?: number }): AsyncIterable<Reading>
}

/** What the hub may call on a logger. */
export interface LoggerApi {
  read(): { celsius: number }
  readings(params: { since?: number }): AsyncIterable<Reading>
  setInterval(params: { ms: number }): void
}

const framer: ReturnType<typeof lengthPrefix> = lengthPrefix({ prefix: 'u32le' }) // PHP's pack("V")

export const port: number = Number(process.env.PORT ?? 7000)

/** How long a hub waits for a logger's answer. */
export const CALL_TIMEOUT_MS: number = 5000

/** A logger that loses power never ends its compressed stream, which is no fault between messages. */
export const layer: Layer =
  process.env.WIRE_MODE === 'per-message'
    ? stack(json(), deflate(), framer)
    : stack(json(), framer, deflate({ unfinished: 'allow' }))
