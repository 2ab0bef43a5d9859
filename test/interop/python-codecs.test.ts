// The options that exist to match another program, against that program.

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cborSequence, decodeAll, encodeAll, json, jsonItems, lines, stack } from 'wirestack'
import { join } from '../support/cases.ts'
import { succeed } from '../support/programs.ts'
import { SEED } from '../support/property.ts'
import { PYTHON } from '../support/vectors.ts'

const python = (program, input) => succeed([PYTHON, '-c', program], { input })

test("nonFinite writes what Python's json writes, and reads it", () => {
  const layer = stack(json({ nonFinite: true }), lines())
  const values = [Number.NaN, { a: [0.5, Infinity, -Infinity], NaN: '"NaN' }]
  const { bytes } = python(
    `import json, math
for value in [math.nan, {"a": [0.5, math.inf, -math.inf], "NaN": '"NaN'}]: print(json.dumps(value, separators=(",", ":")))`,
  )
  expect(encodeAll(layer, values)).toEqual(bytes)
  expect(decodeAll(layer, bytes)).toEqual(values)
})

test('nonFinite accepts the same texts as Python, parsed or skipped', () => {
  const token = fc.constantFrom(...'[]{},:-+. 1e"', 'NaN', 'NaN', 'Infinity', '-Infinity', 'Inf', '"a"')
  const texts = fc
    .sample(fc.array(token, { maxLength: 5 }), { seed: SEED, numRuns: 5000 })
    .map((list) => `[[],${list.join('')}]`)
  const verdicts = python(
    `import json, sys
for line in sys.stdin:
    try: json.loads(line); print(1, end="")
    except ValueError: print(0, end="")`,
    texts.join('\n'),
  ).stdout
  expect(texts.filter((text, i) => verdicts[i] === '1' && /NaN|Infinity/.test(text)).length).toBeGreaterThan(100)
  for (const layer of [json({ nonFinite: true }), jsonItems('/0', { nonFinite: true })]) {
    const accepts = (text) => {
      try {
        return decodeAll(layer, join(text)) && '1'
      } catch {
        return '0'
      }
    }
    expect(texts.filter((text, i) => accepts(text) !== verdicts[i])).toEqual([])
  }
})

test("floats: 'shortest' writes what cbor2 calls canonical, for every half and many wider floats", () => {
  const halves = Array.from({ length: 0x10000 }, (_, bits) => [0xf9, bits >> 8, bits & 255]).flat()
  const floats = [
    ...decodeAll(cborSequence(), Uint8Array.from(halves)),
    ...fc.sample(fc.oneof(fc.float(), fc.double(), fc.float({ min: -70_000, max: 70_000 })), {
      seed: SEED,
      numRuns: 20_000,
    }),
  ]
  const { bytes } = python(
    `import cbor2, sys
for value in cbor2.loads(b"\\x9f" + sys.stdin.buffer.read() + b"\\xff"):
    sys.stdout.buffer.write(cbor2.dumps(value, canonical=True))`,
    encodeAll(cborSequence(), floats),
  )
  const ours = encodeAll(cborSequence({ floats: 'shortest' }), floats)
  expect(Buffer.compare(ours, bytes)).toBe(0)
  expect(decodeAll(cborSequence(), ours).filter((value, i) => !Object.is(value, floats[i]))).toEqual([])
})

test('deterministic writes what cbor2 calls canonical, where all keys are text or all are whole numbers', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.integer(), fc.double(), fc.float(), fc.string({ unit: 'grapheme' }), fc.bigInt(), fc.uint8Array()),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.string({ unit: 'grapheme', maxLength: 30, size: 'max' }), tie('value'), { maxKeys: 6 }),
      fc
        .array(fc.tuple(fc.oneof(fc.nat(300), fc.nat()), tie('value')), { maxLength: 6 })
        .map((pairs) => new Map(pairs)),
    ),
  }))
  const values = fc.sample(value, { seed: SEED, numRuns: 2000 })
  const unsorted = encodeAll(cborSequence({ floats: 'shortest' }), values)
  const { bytes } = python(
    `import cbor2, sys
for value in cbor2.loads(b"\\x9f" + sys.stdin.buffer.read() + b"\\xff"):
    sys.stdout.buffer.write(cbor2.dumps(value, canonical=True))`,
    unsorted,
  )
  const ours = encodeAll(cborSequence({ deterministic: true }), values)
  expect([Buffer.compare(ours, bytes), Buffer.compare(unsorted, bytes) !== 0]).toEqual([0, true])
})
