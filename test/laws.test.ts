import { contextsInUse } from '@wirestack/compression'
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { parseStack } from 'wirestack'
import { checkLayer } from 'wirestack/testing'
import { inChunks, join, outcome } from './support/cases.ts'
import { runs, SEED } from './support/property.ts'
import { FRAMERS, ON_STREAMS, randomSpec, SPECS, valuesFor } from './support/stacks.ts'

afterEach(() => expect(contextsInUse()).toBe(0))

test.each([...SPECS, ...FRAMERS, ...ON_STREAMS])('%s keeps the laws', (spec) => {
  expect(() => checkLayer(parseStack(spec), { values: valuesFor(spec), seed: SEED, runs: runs(30) })).not.toThrow()
})

test.each(fc.sample(randomSpec, { seed: SEED, numRuns: runs(60) }))('the random stack %s keeps the laws', (spec) => {
  expect(() => checkLayer(parseStack(spec), { values: valuesFor(spec), seed: SEED, runs: 12 })).not.toThrow()
})

const FIXTURES = {
  bytes: [join('ab'), join(''), join('\0\xff')],
  text: ['a€', '', 'c'],
  sse: [{ data: 'a\n€', id: '1' }, { data: '' }, { data: 'c', event: 'e' }],
  'sse:json:until=[DONE]': [{ data: [1, '€'], retry: 5 }, { data: null }],
  'bytes,slip': [join([0xc0, 0xdb]), join('a')],
  'bytes,fixed-size:3': [join('abc'), join('def')],
  other: [{ a: [1, '€'] }, [null], {}],
}

test.each(SPECS.filter((spec) => parseStack(spec).below === 'stream'))(
  '%s, cut and truncated at every offset',
  (spec) => {
    const layer = parseStack(spec)
    const values = FIXTURES[spec] ?? FIXTURES[spec.split(',')[0]] ?? FIXTURES.other
    const encoder = layer.encoder()
    const pieces = values.map((value) => {
      encoder.write(value)
      encoder.flush()
      return join(...encoder)
    })
    encoder.end()
    const wire = join(...pieces, ...encoder)
    const ends = pieces.map((_piece, i) => join(...pieces.slice(0, i + 1)).length)

    for (let at = 0; at <= wire.length; at++) {
      const head = wire.subarray(0, at)
      expect(outcome(layer, [head, wire.subarray(at)])).toEqual({ values, error: undefined, skipped: [] })
      const truncated = outcome(layer, [head])
      const single = outcome(layer, inChunks(head, 1))
      expect([single.values, single.error?.code, single.error?.offset]).toEqual([
        truncated.values,
        truncated.error?.code,
        truncated.error?.offset,
      ])
      const whole = ends.filter((end) => end <= at).length
      expect(truncated.values.slice(0, whole)).toEqual(values.slice(0, whole))
      // lines() delivers a last line that has no ending, so only its codec can find that cut.
      if (spec.includes('lines')) continue
      expect(truncated.values).toEqual(values.slice(0, truncated.values.length))
      const isBetweenValues =
        at === 0 ||
        at === wire.length ||
        ends.includes(at) ||
        truncated.values.length > whole ||
        (spec.endsWith('magic:MG') && at === 2) ||
        (spec.endsWith('until=[DONE]') && at >= wire.length - '\n\n'.length)
      if (truncated.error || !isBetweenValues) expect(truncated.error?.code).toBe('TRUNCATED')
    }
  },
)

test('a stream that stops after its magic, before the compressed data begins, has lost no message', () => {
  const layer = parseStack('bytes,length-prefix,deflate,magic:MG')
  expect(outcome(layer, [join('MG')])).toEqual({ values: [], error: undefined, skipped: [] })
  expect(() => checkLayer(layer, { values: fc.constant(join('a')), runs: 300 })).not.toThrow()
})
