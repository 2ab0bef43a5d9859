// Random chains, as plain data that `checkChain` takes.

import { chunkSizes, cut, faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { parseStack } from 'wirestack'
import { join, toHex } from '../cases.ts'
import { randomSpec, valuesFor } from '../stacks.ts'
import { DIRECT, INDIRECT } from './joints.mjs'
import { PACES } from './law.mjs'

/** Stacks whose layers have much to tell each other, which `randomSpec` draws too seldom. */
const TALKATIVE = [
  'json,lines',
  'json,json-seq',
  'text,lines,deflate:gzip',
  'json,lines,magic:MG,deflate',
  'json-values,deflate',
  'sse:json:until=[DONE],deflate:gzip',
  'sse:json:until=[DONE],magic:MG,deflate',
  'text,deflate:shareContext=true,checksum,length-prefix',
  'text,deflate:shareContext=true,magic:MG,guarded',
  'text,deflate:gzip,length-prefix',
  'bytes,magic:MG,deflate:gzip,cobs',
]

const HARMS = {
  damage: inflict,
  cut: (bytes, { at }) => bytes.subarray(0, at % (bytes.length + 1)),
  'blank line': (bytes, { at }) => inflict(bytes, { kind: 'insert', at, noise: [0x0a] }),
  BOM: (bytes) => join('\ufeff', bytes),
}

/** The output of some layers, which are flushed after each input. */
function write(layer, inputs, ends) {
  const encoder = layer.encoder()
  try {
    for (const input of inputs) {
      encoder.write(input)
      encoder.flush()
    }
    if (ends) encoder.end()
    return layer.below === 'stream' ? [join(...encoder)] : [...encoder]
  } finally {
    encoder.close()
  }
}

/** The harm is done between two layers, so that the lower ones pass it on. A stream that is not ended is flushed. */
function wireOf(layers, values, { harm, depth, fault, ends }) {
  const count = 1 + (depth % layers.length)
  const upper = parseStack(layers.slice(0, count).join())
  const units = write(upper, values, ends || count < layers.length)
  const harmed = units.map((unit, i) => (harm && i === fault.at % units.length ? HARMS[harm](unit, fault) : unit))
  if (count === layers.length) return harmed
  return write(
    parseStack([...(upper.below === 'message' ? ['bytes'] : []), ...layers.slice(count)].join()),
    harmed,
    ends,
  )
}

const SOUND = { depth: 0, ends: true }

function caseOf({ spec, values, splits, mishap, allowsUnfinished, sizes, ...rest }) {
  const layers = spec.split(',')
  const isDecoding = rest.direction === 'decode'
  if (allowsUnfinished && /^(deflate|zstd|brotli)(?!-frames|.*shareContext)/.test(layers.at(-1)))
    layers[layers.length - 1] += ':unfinished=allow'
  const specs = layers.reduce((all, layer, i) => `${all}${splits[i] ? '|' : ','}${layer}`).split('|')
  try {
    const units = wireOf(layers, values, isDecoding ? mishap : SOUND)
    const wire = parseStack(spec).below === 'stream' ? cut(units[0], sizes) : units
    return { ...rest, specs, wire: wire.map(toHex) }
  } catch (error) {
    // A text framer refuses a message to which the harm has added its delimiter.
    if (error.code !== 'BAD_MESSAGE') throw error
  }
}

const often = (value, otherwise) => fc.oneof({ weight: 3, arbitrary: value }, otherwise)

export const chainCases = fc
  .oneof(randomSpec, fc.constantFrom(...TALKATIVE))
  .filter((spec) => spec.includes(','))
  .chain((spec) =>
    fc.record({
      spec: fc.constant(spec),
      values: often(
        fc.array(valuesFor(spec), { maxLength: 5 }),
        fc.array(valuesFor(spec), { maxLength: 80, size: 'max' }),
      ),
      direction: often(fc.constant('decode'), fc.constant('encode')),
      splits: fc.array(often(fc.constant(true), fc.constant(false)), { minLength: 6, maxLength: 6 }),
      joint: fc.oneof(...[DIRECT, INDIRECT].map((joints) => fc.constantFrom(...Object.keys(joints)))),
      pace: fc.constantFrom(...Object.keys(PACES)),
      sizes: chunkSizes(),
      mishap: fc.record({
        harm: fc.constantFrom(undefined, ...Object.keys(HARMS)),
        depth: fc.nat(5),
        fault: faults(),
        ends: fc.boolean(),
      }),
      allowsUnfinished: fc.boolean(),
      skips: fc.boolean(),
      badValueAt: fc.option(fc.nat(5), { freq: 2 }),
    }),
  )
  .map(caseOf)
  .filter((drawn) => drawn?.specs.length > 1)
