import { accessSync, readFileSync } from 'node:fs'
import { type LayerDefinition, Stack, stackOf } from '@wirestack/core'
import { type Layer, parseStack, WireError } from 'wirestack'

/** The stack for a spec on the command line. With `exact`, its JSON layer keeps large integers unless it says otherwise. */
export function stackFor(spec: string, exact: boolean): Layer {
  const withBigint = spec.replace(
    /^\s*json(-values|-items|-or-cbor)?(?=[:,\s]|$)(\\.|[^,\s]| +(?=[^,\s]))*/s,
    (layer) => (layer.includes(':bigint=') ? layer : `${layer}:bigint=true`),
  )
  const withData = withBigint.replace(/^(\s*sse(?::[^,]*)?:(?:data=)?json)(?=[:,]|$)/, '$1\\:bigint=true')
  return parseStack(exact ? withData : spec, { readFile: readFileSync })
}

/** The stack for a spec whose bytes go to or come from a file or pipe. */
export function wireStackFor(spec: string): Layer {
  const layer = stackFor(spec, true)
  if (layer.below === 'stream') return layer
  const whole = streamModeOf(spec)
  const examples = whole ? `${whole}, or ${spec},length-prefix to compress each message alone` : `${spec},length-prefix`
  throw new Error(`${spec} has no framer, so its messages would run together; add one, as in ${examples}`)
}

/** The files that a spec reads its dictionaries from. They are not opened here, since a pipe can be read only once. */
export function dictionariesOf(spec: string): string[] {
  const paths: string[] = []
  parseStack(spec, {
    readFile(path) {
      // A path that is not there makes the parser try its other spelling.
      accessSync(path)
      paths.push(path)
      return new Uint8Array(1)
    },
  })
  return paths
}

/** For a spec that ends in a compressor, the one that compresses a whole stream, which `gzip` or `zstd` can read. */
function streamModeOf(spec: string): string | undefined {
  const layers = layerSpecs(spec)
  const compressor = layers.pop() as string
  if (layers.length === 0 || !/^(deflate|zstd|brotli)\b/.test(compressor)) return undefined
  const above = layers.join()
  const usual = /^(json|text)(:[^,]*)?$/.test(above) ? `${above},lines` : above.replace(/^cbor\b/, 'cbor-sequence')
  return [usual, `${above},length-prefix`].map((framed) => `${framed},${compressor}`).find(makesStream)
}

function makesStream(spec: string): boolean {
  try {
    return stackFor(spec, false).below === 'stream'
  } catch (error) {
    if (error instanceof WireError) return false
    throw error
  }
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

/** The same stack, with a framer that skips a message over its limit unless the spec says otherwise. */
export function skippingOversize(layer: Layer): Layer {
  const skipping = (definition: LayerDefinition): LayerDefinition =>
    definition.below === 'stream' && definition.limits
      ? { ...definition, limits: { ...definition.limits, oversize: definition.limits.oversize ?? 'skip' } }
      : definition
  return new Stack(stackOf('decode', layer).parts.map((part) => part.map(skipping)))
}

/** True if the spec's JSON may hold NaN and the infinities. */
export function allowsNonFinite(spec: string): boolean {
  return spec.includes(':nonFinite=true')
}

/** True if the stack's values are JSON already, and so need no notation. */
export function holdsJson(spec: string): boolean {
  return /^\s*(json(-values|-items)?|sse)([:,\s]|$)/.test(spec) && !allowsNonFinite(spec)
}
