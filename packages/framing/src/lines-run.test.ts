import { stackOf } from '@wirestack/core'
import { cut } from '@wirestack/testing'
import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { decodeAll, defineLayer, json, lines, stack } from 'wirestack'
import { join } from '../../../test/support/cases.ts'
import { forAll, jsonValue } from '../../../test/support/property.ts'

afterEach(() => vi.restoreAllMocks())

const noSevens = defineLayer({
  name: 'no-sevens',
  above: 'value',
  below: 'value',
  encoder: () => ({ encode: (value) => value }),
  decoder: (context) => ({
    decode(value) {
      if (value === 7) throw context.error('BAD_MESSAGE', 'value', 'is seven')
      return value
    },
  }),
})

/** Everything that a caller can see, after each value and at each fault. A meter turns the fast path off. */
function trace(layer, chunks, skips, isPlain) {
  const events = []
  const note = ({ message, code, offset, index, line }) => events.push({ message, code, offset, index, line })
  const decoder = stackOf('test', layer).decoder(skips ? { onBadMessage: note } : {})
  if (isPlain) decoder.meter = { charge() {} }
  try {
    for (const chunk of [...chunks, undefined]) {
      if (chunk) decoder.write(chunk)
      else decoder.end()
      for (const value of decoder) {
        const { offset, lineNumber, messageBytes, messageOffset } = decoder
        events.push([value, offset, lineNumber, messageBytes, messageOffset, decoder.rest().length])
      }
    }
  } catch (error) {
    note(error)
  }
  return events
}

// Among these are lines that are bad alone and would be good if joined, or that would make two values of one line.
const ODD = [
  '',
  ' ',
  '\r',
  ' 1',
  '7',
  '-0',
  '1,2',
  '[1',
  '2]',
  '[1\n2]\n3,4',
  '"a\nb"',
  '{"a":\n1}',
  '1],[2',
  '{},{}',
  '{}]',
  '{"a":1\n"b":2}\n{},{}',
  '{"a":[{}\n{}]}\n{},{}',
  '{"a":"}\n{"}\n{},{}',
  '{"a":{}\n{}}\n{},{}',
  '\ufeff1',
]
const oddLine = fc.oneof(
  fc.constantFrom(...ODD, '[[[[1]]]]', `"${'x'.repeat(1500)}"`, `1${' 2'.repeat(900)}`, [0x22, 0xff, 0x22]),
  jsonValue.map((value) => JSON.stringify(value)),
)
const stretch = fc
  .tuple(
    fc.constantFrom('{"a":[1]}', '{"a":{}}', '"é😀"', 'null', '12'),
    fc.constantFrom('\n', '\r\n'),
    fc.nat(200),
    oddLine,
  )
  .map(([line, ending, count, odd]) => join((line + ending).repeat(count), odd, ending))

test('runs of lines give what the lines give one by one', () => {
  const layers = fc.constantFrom(
    stack(json(), lines()),
    stack(noSevens, json(), lines()),
    stack(json({ maxDepth: 3 }), lines()),
    stack(json({ maxObjects: 1 }), lines()),
    stack(json(), lines({ maxMessageBytes: 9, oversize: 'skip' })),
  )
  const sizes = fc.array(fc.integer({ min: 1, max: 4000 }), { minLength: 1 })
  forAll(
    [layers, fc.constantFrom('', '\ufeff'), fc.array(stretch, { maxLength: 5 }), sizes, fc.boolean()],
    (layer, start, stretches, sizes, skips) => {
      const chunks = cut(join(start, ...stretches), sizes)
      expect(trace(layer, chunks, skips, false)).toEqual(trace(layer, chunks, skips, true))
    },
    150,
  )
})

test.each(ODD)('%j in the middle of a run is read as it is alone', (odd) => {
  for (const line of ['12\n', '{}\n']) {
    const chunks = [join(line.repeat(400), odd, '\n', line.repeat(400))]
    const layer = stack(json(), lines())
    expect(trace(layer, chunks, true, false)).toEqual(trace(layer, chunks, true, true))
  }
})

test('ordinary lines share a few calls of JSON.parse', () => {
  const parse = vi.spyOn(JSON, 'parse')
  expect(decodeAll(stack(json(), lines()), join('{"name":"é"}\r\n'.repeat(5000)))).toHaveLength(5000)
  expect(parse.mock.calls.length).toBeLessThan(100)
})

test.each([undefined, {}])('lines are read where crypto is %j', async (crypto) => {
  vi.resetModules()
  const fresh = await import('wirestack')
  vi.spyOn(globalThis, 'crypto', 'get').mockReturnValue(crypto)
  expect(fresh.decodeAll(fresh.stack(fresh.json(), fresh.lines()), join('12\n'.repeat(999)))).toHaveLength(999)
})

test('a decoder that is closed at a bad value in a run gives no more', () => {
  const decoder = stack(noSevens, json(), lines()).decoder({ onBadMessage: () => decoder.close() })
  decoder.write(join('12\n'.repeat(400), '7\n', '12\n'.repeat(400)))
  expect([...decoder]).toHaveLength(400)
})
