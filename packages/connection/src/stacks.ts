import {
  checkOptions,
  type Layer,
  MAX_OBJECTS,
  NOT_YET,
  noFramer,
  Stack,
  StackEncoder,
  stackOf,
  WireError,
} from '@wirestack/core'
import type { Abilities } from './transports/transport.ts'

/** One stack for both directions, or one for each. */
export type ChannelLayer<Receive, Send = Receive> =
  (Layer<Receive> & { readonly send?: never }) | { readonly send: Layer<Send>; readonly receive: Layer<Receive> }

export interface Stacks {
  readonly send: Stack<unknown>
  readonly receive: Stack<unknown>
}

/** The stacks behind a caller's argument. Throws `BAD_STACK`, in the name of `owner`, for anything else. */
export function stacksOf(owner: string, layer: ChannelLayer<unknown>): Stacks {
  const isPair = !(layer instanceof Stack) && ['send', 'receive'].some((name) => name in Object(layer))
  if (!isPair) return stacksOf(owner, { send: layer as Layer, receive: layer as Layer })
  const pair = layer as { send: Layer; receive: Layer }
  checkOptions(owner, pair, { send: ['a layer', () => true], receive: ['a layer', () => true] })
  return { send: stackOf(owner, pair.send), receive: stackOf(owner, pair.receive) }
}

export function maxObjectsOf({ send, receive }: Stacks): number {
  return Math.min(...[...send.steps, ...receive.steps].map(({ definition }) => definition[MAX_OBJECTS] ?? Infinity))
}

/** Throws `BAD_STACK` unless the stacks can go over a transport with these abilities. */
export function checkFit({ send, receive }: Stacks, transport: Abilities, asText: boolean | undefined): void {
  for (const stack of [send, receive])
    if (stack.below !== 'stream' && transport.isByteStream) throw noFramer(stack.name)
  if (asText && !transport.hasTextMessages) {
    throw new WireError('BAD_STACK', 'channel', 'only a WebSocket has text messages; remove text: true')
  }
  if (asText) checkText(send)
}

/** Throws `BAD_STACK` unless all that a stack writes is text. */
function checkText({ name, steps }: Stack<unknown>): void {
  const top = steps.findIndex(({ definition }) => definition.below !== 'value')
  const below = steps.slice(top + 1).filter(({ definition }) => !definition.textOnly)
  const isBinary = steps.some(({ definition }) => definition.content === 'binary') || !keepsText(below)
  if (!isBinary) return
  const problem = `${name} writes binary data, which cannot go as text; remove text: true, or send with a stack such as json()`
  throw new WireError('BAD_STACK', 'channel', problem)
}

/** Layers do not declare what their headers hold, so these are tried on a message. */
function keepsText(steps: Stack<unknown>['steps']): boolean {
  if (steps.length === 0) return true
  const encoder = new StackEncoder(steps)
  encoder.write(Uint8Array.of(0x30))
  encoder.end()
  for (let chunk = encoder.read(); chunk !== NOT_YET; chunk = encoder.read()) {
    if (/[^\t\n\r -~]/.test(String.fromCharCode(...chunk))) return false
  }
  return true
}
