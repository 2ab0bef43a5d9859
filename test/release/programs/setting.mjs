// What the programs have in common. WIRESTACK names the folder of the package that they run on.

import { once } from 'node:events'
import { pathToFileURL } from 'node:url'

const load = (entry) => import(pathToFileURL(`${process.env.WIRESTACK}/dist/${entry}.js`))
export const wirestack = { ...(await load('index')), ...(await load('node')), ...(await load('rpc')) }
export const layer = wirestack.parseStack('json,lines')
export const range = (length) => Array.from({ length }, (_, i) => i)
export const codeOf = (error) => (error === undefined ? 'clean' : (error.code ?? String(error)))

/** A server, the codes that its `onError` has heard, and a way to dial it. */
export async function serve(handler, options = {}) {
  const errors = []
  const onError = (error) => errors.push(codeOf(error))
  const server = await wirestack.listen({ port: 0, layer, onError, ...options }, handler)
  return { server, errors, dial: (options) => wirestack.connect({ port: server.port, layer, ...options }) }
}

export async function portOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.address().port
}

/** How many values a channel gives, and how it ends. */
export async function countAll(channel, onValue = () => {}) {
  let count = 0
  try {
    for await (const value of channel) await onValue(value, ++count)
  } catch (error) {
    return [count, codeOf(error)]
  }
  return [count, 'clean']
}

/** Release 0.1.0 has no `receive()`. */
export async function first(channel) {
  for await (const value of channel) return value
}

/** Gives a function that says whether less than half of the default `closeTimeout` has passed. */
export function stopwatch() {
  const began = performance.now()
  return () => (performance.now() - began < 5000 ? 'soon' : 'late')
}
