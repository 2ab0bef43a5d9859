import { readFileSync } from 'node:fs'
import { type Layer, parseStack } from 'wirestack'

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

/** True if the stack's values are JSON already, and so need no notation. */
export function holdsJson(layer: Layer): boolean {
  return /^json(-values|-items)?(,|$)/.test(layer.name)
}
