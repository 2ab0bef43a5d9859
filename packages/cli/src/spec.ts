import { readFileSync } from 'node:fs'
import { stackOf } from '@wirestack/core'
import { type Layer, parseStack, WireError } from 'wirestack'

/** The stack for a spec on the command line. With `exact`, its JSON layer keeps large integers unless it says otherwise. */
export function stackFor(spec: string, exact: boolean): Layer {
  const withBigint = spec.replace(
    /^\s*json(-values|-items|-or-cbor)?(?=[:,\s]|$)(\\.|[^,\s]| +(?=[^,\s]))*/s,
    (layer) => (layer.includes(':bigint=') ? layer : `${layer}:bigint=true`),
  )
  return parseStack(exact ? withBigint : spec, { readFile: readFileSync })
}

/** The stack for a spec whose bytes go to or come from a file or pipe. */
export function wireStackFor(spec: string): Layer {
  const layer = stackFor(spec, true)
  if (layer.below === 'stream') return layer
  throw new Error(`${spec} has no framer, so its messages would run together; add one, as in ${spec},length-prefix`)
}

/** False for a spec with a layer that this runtime lacks, as Node 20 lacks zstd. */
export function isAvailable(spec: string): boolean {
  try {
    parseStack(spec)
    return true
  } catch (error) {
    if (error instanceof WireError && error.code === 'BAD_STACK') return false
    throw error
  }
}

/** The specs of a stack's layers. A comma after a backslash joins none. */
export function layerSpecs(spec: string): string[] {
  return (spec.match(/(\\.?|[^,])+/gs) ?? []).map((layer) => layer.trim())
}

/** The place in a wire stack of the layer that cuts the stream into messages, or -1 if it has none. */
export function framerIndex(layer: Layer): number {
  return stackOf('spec', layer).steps.findIndex(
    ({ definition }) => definition.below === 'stream' && definition.above !== 'stream',
  )
}

/** True if the stack's values are JSON already, and so need no notation. */
export function holdsJson(layer: Layer): boolean {
  return /^json(-values|-items)?(,|$)/.test(layer.name)
}
