import type { BuiltInDefinition } from '../contract/built-ins.ts'
import type { Content } from '../contract/context.ts'
import type { Kind, LayerDefinition } from '../contract/definition.ts'
import { WireError } from '../errors/wire-error.ts'

/** One layer, with a definition for each position that it can take. */
export type Part = readonly LayerDefinition[]

/** One layer in its place. */
export interface Step {
  readonly definition: LayerDefinition & BuiltInDefinition
  /** What the layers above it put in messages. */
  readonly content: Content | undefined
}

/** Gives each layer its position, application side first. Throws `BAD_STACK` for an order that cannot work. */
export function plan(parts: readonly Part[]): Step[] {
  // Leading layers that work by position take messages if a layer below needs those, and the stream otherwise.
  const fixed = parts.find((part) => part.length === 1)?.[0]
  let kind: Kind = parts[0].length === 1 ? parts[0][0].above : fixed?.above === 'message' ? 'message' : 'stream'
  let content: Content | undefined

  return parts.map((part, i) => {
    const definition = part.find(({ above }) => above === kind)
    const { name, above } = part[0]
    const refuse = (problem: string): WireError =>
      new WireError('BAD_STACK', name, `cannot go below ${parts[i - 1]?.[0].name}: ${problem}`)
    if (!definition) throw refuse(`it takes ${above}s, not a ${kind}; ${remedy(above, kind)}`)
    if (definition.textOnly && content === 'binary') {
      throw refuse('binary messages may contain its delimiter; use lengthPrefix(), or move deflate() below it')
    }
    const step = { definition, content }
    kind = definition.below
    content = definition.content ?? content
    return step
  })
}

function remedy(wanted: Kind, found: Kind): string {
  if (wanted === 'value') return 'list the application side first, with one codec'
  if (found === 'value') return 'put a codec such as json() above it'
  return found === 'stream' ? 'use one framer, with message layers above it' : 'put a framer above it'
}
