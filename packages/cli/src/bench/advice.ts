import { DICTIONARY_FILE } from './contestants.ts'
import type { Result } from './measure.ts'

/** The stack to pick for one link. */
export interface Advice {
  spec: string
  code: string
  messagesPerSecond: number
  limitedBy: 'link' | 'processor'
  /** The link speed in bits per second above which compression stops paying: 0 if it never pays, null if unknown. */
  breakEven: number | null
}

/** Speeds within this factor of the best are a tie, which the simplest stack wins, since timing is noisy. */
const TIE: number = 0.98

/** The sender, the link and the receiver work at the same time, so the slowest of them sets the pace. */
export function throughput({ bytesPerMessage, encodeRate, decodeRate }: Result, link: number): number {
  return Math.min(encodeRate, decodeRate, link / 8 / bytesPerMessage)
}

function best(results: Result[], link: number): number {
  return Math.max(...results.map((result) => throughput(result, link)))
}

/** The fastest link, of speeds 1% apart, on which some compressed stack still beats every uncompressed one. */
function breakEven(results: Result[]): number | null {
  const plain = results.filter(({ mode }) => mode === 'uncompressed')
  const compressed = results.filter(({ mode }) => mode !== 'uncompressed')
  if (plain.length === 0 || compressed.length === 0) return null
  // Beyond this speed every stack is limited by its processor.
  let link = Math.max(...plain.map((result) => throughput(result, Infinity) * result.bytesPerMessage * 8))
  while (link >= 1 && best(compressed, link) <= best(plain, link)) link /= 1.01
  return link < 1 ? 0 : Number(link.toPrecision(2))
}

/** `results` are in order from the simplest stack. */
export function advise(results: Result[], link: number): Advice {
  const choice = results.find((result) => throughput(result, link) >= best(results, link) * TIE) as Result
  const rate = throughput(choice, link)
  return {
    spec: choice.spec,
    code: toCode(choice.spec),
    messagesPerSecond: Number(rate.toPrecision(3)),
    limitedBy: rate < throughput(choice, Infinity) ? 'link' : 'processor',
    breakEven: breakEven(results),
  }
}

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
}

function toCode(spec: string): string {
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
