// Long lines are read in parts, and long runs of white space are shortened. Neither may show in what is read.

import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { decodeAll, jsonValues } from 'wirestack'
import { DocumentItems } from '../../packages/cli/src/io/document-items.ts'
import { HeldJson } from '../../packages/cli/src/io/held-json.ts'
import { faultInJson } from '../../packages/cli/src/io/json-fault.ts'
import { ValueSequence } from '../../packages/cli/src/io/value-sequence.ts'

/** The entries and the text of each fault, in the order in which they come. */
function read(text, chunkSize, pointer) {
  const seen = []
  const settings = { name: 'f', json: {}, onBad: (error) => seen.push(error.message) }
  const source = pointer === undefined ? new ValueSequence(settings, false) : new DocumentItems(settings, pointer, true)
  const bytes = Buffer.from(text)
  for (let at = 0; at < bytes.length; at += chunkSize)
    for (const entry of source.read(bytes.subarray(at, at + chunkSize))) seen.push(entry)
  return [...seen, ...source.read(undefined)]
}

const SPACES = ' '.repeat(700)
const lineAfter = (text) => text.split('\n').length

test('values keep their strings, lines and sizes among any white space', () => {
  const run = fc.tuple(fc.constantFrom(' ', '\n', '\t', ' \n'), fc.constantFrom(0, 1, 255, 256, 257, 600))
  const space = fc.array(run, { maxLength: 3 }).map((runs) => runs.map(([unit, count]) => unit.repeat(count)).join(''))
  const string = fc.constantFrom(SPACES, `"${SPACES}`, `${SPACES}\\`, '').map((text) => JSON.stringify(text))
  const item = fc.tuple(space, string, space).map((parts) => `[${parts.join('')}]`)
  fc.assert(
    fc.property(fc.array(fc.tuple(space, item), { minLength: 1 }), fc.constantFrom(7, 257, 1 << 16), (items, size) => {
      const texts = items.map((pair) => pair.join(''))
      const upTo = (count) => texts.slice(0, count).join('')
      expect(read(upTo(Infinity), size)).toMatchObject(
        items.map(([gap, text], i) => ({ value: JSON.parse(text), place: `f, line ${lineAfter(upTo(i) + gap)}` })),
      )
      expect(read(`[${texts}]`, size, '')).toEqual(
        items.map(([, text], i) => ({
          value: JSON.parse(text),
          size: text.length,
          place: `f, item ${i + 1} (ending on line ${lineAfter(upTo(i + 1))})`,
        })),
      )
    }),
    { seed: 1, numRuns: 100 },
  )
})

test('a string keeps its spaces after one that ran over a line ending', () => {
  const bad = expect.stringContaining('line 1: text is not JSON')
  expect(read(`"cut\n"${SPACES}"`, 99)).toMatchObject([bad, { value: SPACES }])
  expect(read(`["cut\nup","${SPACES}"]`, 99, '')).toMatchObject([bad, { value: SPACES }])
})

test('a fault far below the start of its value names both lines', () => {
  const blank = '\n'.repeat(1000)
  expect(read(`${blank}{"a":${blank}  x${blank}}${blank}2`, 777)).toMatchObject([
    expect.stringMatching(/line 1001: .*the fault shows on line 2001$/),
    { value: 2, place: 'f, line 4001' },
  ])
})

test.each([1000, 1 << 16, 1 << 22])('a long line in chunks of %i', (size) => {
  const word = '€😀'.repeat(9)
  const values = (text) => read(text, size).map((seen) => seen.value ?? seen)
  const many = `"${word}" 12345 `.repeat(9000)
  const expected = Array(9000).fill([word, 12345]).flat()
  const bad = expect.stringMatching(/^f, line 1: text is not JSON/)
  expect(values(`${many}{"a":\n1}`)).toEqual([...expected, { a: 1 }])
  // Its first values have gone by the time that the fault shows, so the others before the fault go too.
  expect(values(`${many}oops ${many}\n7`)).toEqual([...expected, bad, 7])
  // One large value waits for the end of its line, as a small one does.
  expect(values(`"${word.repeat(9000)}" OK\n7`)).toEqual([bad, 7])
  // So do a few small ones beside it, as in a line of a log.
  expect(values(`1700000000 200 "${word.repeat(9000)}" OK\n7`)).toEqual([bad, 7])
  expect(values(`1 2 ${'x'.repeat(600_000)}\n7`)).toEqual([bad, 7])
  expect(values(`[x,"${word.repeat(9000)}",\n  5\n]\n7`)).toEqual([bad, 7])
})

test.each([
  ['spaces stay spaces', ' ', /^ +$/],
  ['a tab does not become a space, which a string could hold', '\t', /\t/],
  ['the last indent stays', '\n  ', /\n\s{2}$/],
])('of white space that was read ahead, %s', (_name, last, pattern) => {
  const chunks = [...Array(3).fill(' '.repeat(1 << 16)), last]
  const held = new HeldJson()
  for (const chunk of chunks) held.push(Buffer.from(chunk))
  const text = String(Buffer.concat([...held.drain()]))
  expect([text.length, lineAfter(text), pattern.test(text)]).toEqual([chunks.join('').length, lineAfter(last), true])
})

test("a fault names only the file's lines, and not those that JSON.parse counts", () => {
  const parse = vi.spyOn(JSON, 'parse').mockImplementation(() => {
    throw new SyntaxError('Unexpected number in JSON at position 7 (line 2 column 1)')
  })
  const [fault] = read('\n\n{"a":1\n2}', 99)
  parse.mockRestore()
  expect(fault).toMatch(/^f, line 3: .*at position 7\).*the fault shows on line 4$/)
})

test('a value over the limit is given advice for the command line, and its error shows no parts', () => {
  let error: unknown
  try {
    decodeAll(jsonValues({ maxMessageBytes: 2 }), [Buffer.from('[1,2]')])
  } catch (thrown) {
    error = thrown
  }
  expect(faultInJson('f', 3, error).message).toBe(
    'f, line 3: value is over 256 MiB; --items POINTER reads a large document in parts',
  )
  expect(Reflect.ownKeys(error).sort()).toEqual([
    'code',
    'index',
    'layer',
    'message',
    'name',
    'offset',
    'stack',
    'values',
  ])
})
