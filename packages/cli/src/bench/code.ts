import { DICTIONARY_FILE } from './contestants.ts'

/** The calls for the layers that the benchmark picks by itself. */
const CALLS: Record<string, string> = {
  json: 'json()',
  'json:bigint=true': 'json({ bigint: true })',
  cbor: 'cbor()',
  'length-prefix': 'lengthPrefix()',
  deflate: 'deflate()',
  'deflate:level=1': 'deflate({ level: 1 })',
  'deflate:level=9': 'deflate({ level: 9 })',
  [`deflate:dictionary=${DICTIONARY_FILE}`]: `deflate({ dictionary: readFileSync('${DICTIONARY_FILE}') })`,
  zstd: 'zstd()',
  [`zstd:dictionary=${DICTIONARY_FILE}`]: `zstd({ dictionary: readFileSync('${DICTIONARY_FILE}') })`,
}

/** A program that builds the stack. */
export function toCode(spec: string): string {
  const layers = spec.split(',')
  const readsFile = spec.includes('dictionary=')
  const calls = layers.every((layer) => Object.hasOwn(CALLS, layer)) ? layers.map((layer) => CALLS[layer]) : undefined
  const names = calls ? ['stack', ...calls.map((call) => call.slice(0, call.indexOf('(')))] : ['parseStack']
  const value = calls
    ? `stack(${calls.join(', ')})`
    : `parseStack(${JSON.stringify(spec)}${readsFile ? ', { readFile: readFileSync }' : ''})`
  return [
    ...(readsFile ? [`import { readFileSync } from 'node:fs'`] : []),
    `import { ${[...new Set(names)].sort().join(', ')} } from 'wirestack'`,
    '',
    ...(calls && readsFile
      ? [`// wirestack train FILE --codec ${layers[0].slice(0, 4)} --output ${DICTIONARY_FILE}`]
      : []),
    `const layer = ${value}`,
  ].join('\n')
}
