// Turns a program into the very inputs that both builds are given. The past release makes the wire.

import { isFault } from './programs.ts'

const JUNK = Buffer.from(`${'\xff'.repeat(20)}\n\0`, 'latin1')
const REFUSED = Symbol('no stack takes this')

/** Small chunks grow so that a write has no more than this many, which keeps megabytes quick. */
const MOST_CHUNKS = 300

/** Text that compresses about as well as a log does, and repeats only beyond deflate's window. */
const TEXT = Array.from({ length: 9000 }, (_, i) => `item ${((i * i * 7919) % 100_003).toString(36)} `).join('')

function textOf(id, size) {
  const start = (id * 131) % TEXT.length
  return TEXT.slice(start, start + size).padEnd(size, TEXT)
}

function valueAt(spec, id, size) {
  if (spec.startsWith('text')) return textOf(id, size)
  return /^(json|cbor)/.test(spec) ? { id, text: textOf(id, size) } : Buffer.from(textOf(id, size))
}

/**
 * The `steps` of a script have `{ inputs }` in place of each write and fault, and include the ending.
 * Its `values` are all the good values, in order.
 */
export function scriptOf(past, direction, program) {
  const { spec, ending } = program
  const sender = direction === 'encode' ? VALUE_SENDER : wireSender(past, program)
  const values = []
  const steps = program.steps.map((step) => {
    if (isFault(step)) return { inputs: sender.fault(step === 'bad inside') }
    if (!step.write) return step
    const batch = Array.from(
      { length: step.write },
      (_, i) => step.value ?? valueAt(spec, values.length + i, step.size),
    )
    values.push(...batch)
    return { inputs: sender.send(batch) }
  })
  const rest = sender.end()
  if (ending === 'end') steps.push({ inputs: rest })
  return { spec, direction, values, steps: [...steps, ending === 'cut' ? 'end' : ending, ...program.after] }
}

const VALUE_SENDER = { send: (values) => values, fault: () => [REFUSED], end: () => [] }

function wireSender(past, { spec, chunk, lag }) {
  const isStream = (spec) => past.parseStack(spec).below === 'stream'
  // The compressor of a stream has an encoder to itself, so that junk can go in above it.
  const [, inner, outer] = spec.match(/^(.+),(deflate[^,]*)$/) ?? []
  const specs = inner && isStream(inner) ? [inner, outer] : [spec]
  const encoders = specs.map((spec) => past.parseStack(spec).encoder())
  let late = Buffer.alloc(0)

  function through(encoders, inputs, finish) {
    return encoders.reduce((items, encoder) => {
      for (const item of items) encoder.write(item)
      encoder[finish]()
      return [...encoder]
    }, inputs)
  }

  function deliver(pieces, lag) {
    if (!isStream(spec)) return pieces
    const bytes = Buffer.concat([late, ...pieces])
    const due = bytes.subarray(0, Math.max(bytes.length - lag, 0))
    late = bytes.subarray(due.length)
    const size = Math.max(chunk, Math.ceil(due.length / MOST_CHUNKS))
    const chunks = []
    for (let at = 0; at < due.length; at += size) chunks.push(due.subarray(at, at + size))
    return chunks
  }

  return {
    send: (values) => deliver(through(encoders, values, 'flush'), lag),
    fault: (isInside) => deliver(through(isInside ? encoders.slice(1) : [], [JUNK], 'flush'), lag),
    end: () => deliver(through(encoders, [], 'end'), 0),
  }
}
