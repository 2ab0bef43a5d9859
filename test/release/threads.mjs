// Compresses on threads, with random sizes, pauses and options, and has this runtime's zlib read each result.
// It writes the cases to files, and prints a list of them, so that other programs can read them too.

import assert from 'node:assert/strict'
import { Buffer } from 'node:buffer'
import { writeFileSync } from 'node:fs'
import process from 'node:process'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import zlib from 'node:zlib'
import { deflate, encode } from 'wirestack'
import { createEncodeStream } from 'wirestack/node'

const KIB = 1024

/** Where threads begin, and where the first blocks end. */
const EDGES = [32, 128, 384, 896, 1408].flatMap((size) => [-1, 0, 1].map((offset) => size * KIB + offset))

let state = Number(process.argv[2] ?? 1)
function below(count) {
  state = (Math.imul(state, 1664525) + 1013904223) | 0
  return Math.floor(((state >>> 0) / 2 ** 32) * count)
}
const pick = (...choices) => choices[below(choices.length)]

/** Noise, and copies of what came up to 40 KiB before it, so that matches cross every boundary and every window. */
function sample(size) {
  const bytes = new Uint8Array(size)
  for (let at = 0; at < size; ) {
    const [distance, end] = [below(pick(300, 40 * KIB)) + 1, Math.min(at + below(200), size)]
    const isCopy = distance <= at && below(4) > 0
    for (; at < end; at++) bytes[at] = isCopy ? bytes[at - distance] : below(256)
  }
  return bytes
}

async function* chunksOf(input, sizes, pauses) {
  for (let at = 0, i = 0; at < input.length; i++) {
    const size = sizes[i % sizes.length]
    yield input.subarray(at, at + size)
    at += size
    if (pauses && i % pauses === 0) await sleep(i % 3)
  }
}

const ADAPTERS = [encode, (layer, chunks, options) => Readable.from(chunks).pipe(createEncodeStream(layer, options))]

async function collect(chunks) {
  const all = []
  for await (const chunk of chunks) all.push(chunk)
  return Buffer.concat(all)
}

// Counts the jobs, to show that threads were used. Deno's modules cannot be changed in place.
let jobs = 0
const { getBuiltinModule } = process
const counting = { ...zlib, deflateRaw: (...args) => ++jobs && zlib.deflateRaw(...args) }
process.getBuiltinModule = (name) => (name === 'zlib' ? counting : getBuiltinModule(name))

const cases = []
for (const [i, size] of [0, ...EDGES, ...Array.from({ length: 44 }, () => below(pick(100, 1500) * KIB))].entries()) {
  const isEdge = EDGES.includes(size)
  const format = pick('gzip', 'zlib', 'raw')
  const dictionary = format === 'gzip' || isEdge ? undefined : pick(undefined, sample(500), sample(40 * KIB))
  const [level, windowBits] = [pick(undefined, below(10)), pick(15, 15, 9 + below(7))]
  const layer = deflate({ format, level, windowBits, dictionary })
  const input = sample(size)
  if (dictionary && size > 500) input.set(dictionary.subarray(-500))
  const sizes = isEdge ? [64 * KIB] : [1 + below(2000), 8 * KIB + below(50 * KIB), 1 + below(300 * KIB)]
  const pauses = isEdge ? 0 : below(4)
  const write = (threads) => collect(pick(...ADAPTERS)(layer, chunksOf(input, sizes, pauses), { threads }))

  const wire = await write(pick(Infinity, 1, 2, 5))
  const inflate = { gzip: zlib.gunzipSync, zlib: zlib.inflateSync, raw: zlib.inflateRawSync }[format]
  // Deno's raw inflater ignores a dictionary.
  if (!(dictionary && format === 'raw' && 'Deno' in globalThis)) {
    assert.ok(inflate(wire, { dictionary }).equals(input), `case ${i} came back changed`)
  }
  if (!pauses) assert.ok(wire.equals(await write(pick(1, 3))), `case ${i} gave other bytes the second time`)
  writeFileSync(`${i}.wire`, wire)
  writeFileSync(`${i}.input`, input)
  writeFileSync(`${i}.dictionary`, dictionary ?? '')
  cases.push({ format, windowBits })
}
console.log(JSON.stringify({ jobs, cases }))
