import { expect } from 'vitest'
import { channel, json, lines, stack, text } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { first, PLAIN, socketPair } from './network.ts'

export const never = () => new Promise(() => {})

export async function peers(farOptions, nearOptions, layer = PLAIN) {
  const sockets = await socketPair()
  const errors = []
  const onError = (error, method) => errors.push([error, method])
  const [near, far] = [nearOptions, farOptions].map((options, i) =>
    rpc(channel(sockets[i], layer), { onError, ...options }),
  )
  return { near, far, sockets, errors }
}

/** A peer, and a way to send it raw lines and read its answers. */
export async function exposed(options, channelOptions) {
  const [near, far] = await socketPair()
  const errors = []
  const peer = rpc(channel(far, stack(json(), lines()), channelOptions), {
    onError: (error) => errors.push(error),
    ...options,
  })
  const raw = channel(near, stack(text(), lines()))
  const send = (message) => raw.send(typeof message === 'string' ? message : JSON.stringify(message))
  const read = async () => JSON.parse(await first(raw))
  return { peer, raw, errors, send, read, ask: (message) => send(message).then(read) }
}

export const request = (id, method, params) => ({ jsonrpc: '2.0', id, method, params })
export const failure = (id, code) => ({ jsonrpc: '2.0', id, error: { code, message: expect.any(String) } })
