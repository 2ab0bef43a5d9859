import { gzipSync } from 'node:zlib'
import { chunkSizes, cut, faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { deflate, encodeAll, jsonItems, stack } from 'wirestack'
import { decodes, hex, inChunks, join, outcome, refuses } from '../../../../test/support/cases.ts'
import { forAll, jsonValue } from '../../../../test/support/property.ts'

test.each([
  ['', '\ufeff [1, "a", null, [2]] \n', [1, 'a', null, [2]]],
  ['', '[]', []],
  ['', '12', [12]],
  [
    '',
    '{"a": 1, "__proto__": []}',
    [
      ['a', 1],
      ['__proto__', []],
    ],
  ],
  ['/r/*/v', '{"x":{"r":1},"r":[{"v":[1,2]},3,{"w":[]},{"v":[4]}]}', [1, 2, 4]],
  ['/1', '[[1],[2],[3]]', [2]],
  ['/*', '{"a":[1],"b":true}', [1, true]],
  ['/a~1b/~01/', '{"a/b":{"\\u007e1":{"":[1]}}}', [1]],
])('%j in %s', (pointer, document, items) => decodes(jsonItems(pointer), document, items))

test('gives each item as soon as it is whole, over gzip too', () => {
  decodes(jsonItems('/a'), '{"a":[{},"b",1', [{}, 'b'], { open: true })
  decodes(stack(jsonItems('/a'), deflate({ format: 'gzip' })), gzipSync('{"a":[1,2]}'), [1, 2])
  decodes(jsonItems('', { bigint: true }), '[1,9007199254740993]', [1, 9007199254740993n])
})

test.each([
  ['/rows', '{"a":1,"b\\u001b":2}', 'its top level has the keys "a", "b\\u{1b}"'],
  ['/a/*/c', '{"a":[{"x":1},{"y":1}],"z":1}', '"/a/*" has the keys "x", "y"'],
  ['/a/3', '{"a":[1]}', '"/a" is an array of 1 items'],
  ['/a', '{}', 'is an empty object'],
  ['/a', '5', 'neither an object nor an array'],
  ['/z', JSON.stringify({ ...Array(30).fill(0) }), '"19", ...'],
])('%s matches nothing in %s', (pointer, document, text) =>
  decodes(jsonItems(pointer), document, [], { code: 'BAD_MESSAGE', text }),
)

test.each([
  ['{"a":[1', [], 'TRUNCATED', 6],
  ['{"a":[1],"b":"x', [1], 'TRUNCATED', 15],
  ['{"a":[1 2]}', [1], 'BAD_FRAME', 8],
  ['{"a":[1,]}', [1], 'BAD_FRAME', 8],
  ['{"a":[1,2,x,3]}', [1, 2], 'BAD_MESSAGE', 10],
  ['{a:[]}', [], 'BAD_FRAME', 1],
  ['{"a" []}', [], 'BAD_FRAME', 5],
  ['{"b":[01],"a":[1]}', [], 'BAD_FRAME', 7],
  ['{"a":[1]} x', [1], 'TRAILING_DATA', 10],
  ['{"a":[[],[[]]]}', [[]], 'TOO_DEEP', 9],
  ['{"b":[[[]]]}', [], 'TOO_DEEP', 7],
  ['{"b":"a skipped part has no limit","a":[1,"123456789"]}', [1], 'TOO_LARGE', 42],
  ['', [], 'TRUNCATED', 0],
])('refuses %s', (document, items, code, offset) => {
  decodes(jsonItems('/a', { maxDepth: 3, maxMessageBytes: 9 }), document, items, { code, offset })
})

test('the way to the items counts as nesting, and a bad item can be skipped', () => {
  decodes(jsonItems('/0', { maxDepth: 1 }), '[[]]', [], { code: 'TOO_DEEP' })
  decodes(jsonItems(), '[1,{x},2]', [1, 2], { skipped: ['BAD_MESSAGE'] })
})

test.each(['c080', 'e08080', 'eda080', 'f0808080', 'f4908080', 'f5', 'e282', '1f', '5c78', '5c7531323367'])(
  'a skipped string may not hold %s',
  (bad) => {
    decodes(jsonItems('/1'), join('["', hex(bad), '",[]]'), [], { code: 'BAD_FRAME' })
  },
)

test('skipped parts are accepted exactly when JSON.parse accepts them', () => {
  const tokens = fc.array(
    fc.constantFrom(...'[]{}:," \n-+.eE019', '"a"', '\\u00aF', '\\n', 'true', 'fals', 'null', '😀', '€'),
    { maxLength: 7 },
  )
  const parts = fc.oneof(
    tokens.map((list) => join(...list)),
    jsonValue.map((value) => join(JSON.stringify(value, undefined, 1))),
    fc.tuple(jsonValue, faults()).map(([value, fault]) => inflict(join(JSON.stringify(value)), fault)),
  )
  forAll(
    [parts, chunkSizes()],
    (part, sizes) => {
      const document = join('[[],', part, ']')
      let isValid = true
      try {
        JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(document))
      } catch {
        isValid = false
      }
      expect(outcome(jsonItems('/0'), cut(document, sizes)).error === undefined).toBe(isValid)
    },
    5000,
  )
})

test('runs of items give what reading byte by byte gives, damaged or not', () => {
  forAll(
    [fc.array(jsonValue), fc.nat(2), fc.option(faults())],
    (items, indent, fault) => {
      const text = join(JSON.stringify(items, undefined, indent))
      const document = fault ? inflict(text, fault) : text
      const [whole, single] = [[document], inChunks(document, 1)].map((chunks) => {
        const { values, error, skipped } = outcome(jsonItems(), chunks, { skip: true })
        return { values, faults: [...skipped, error].map((each) => [each?.code, each?.offset, each?.index]) }
      })
      expect(whole).toEqual(single)
      if (!fault) expect(whole.values).toEqual(items)
    },
    500,
  )
})

test('encodes one array, with the empty pointer only', () => {
  expect(encodeAll(jsonItems(''), [1, {}])).toEqual(join('[1,{}]'))
  expect(encodeAll(jsonItems(''), [])).toEqual(join('[]'))
  refuses(() => jsonItems('/a').encoder(), 'BAD_STACK', "the pointer ''")
  for (const pointer of ['a.b', '/~2', 5]) refuses(() => jsonItems(pointer), 'BAD_STACK', 'JSON Pointer')
})

test("missing: 'ignore' lets a pointer match nothing", () => {
  decodes(jsonItems('/results/*/values', { missing: 'ignore' }), '{"results":[]}', [])
})

test('paths: true says whose item it is', () => {
  const jobs = '{"jobs":{"ann":{"j":1},"bob":[2,{x},3],"eve":4}}'
  const items = [
    { path: ['jobs', 'ann', 'j'], value: 1 },
    { path: ['jobs', 'bob', 0], value: 2 },
    { path: ['jobs', 'bob', 2], value: 3 },
    { path: ['jobs', 'eve'], value: 4 },
  ]
  decodes(jsonItems('/jobs/*', { paths: true }), jobs, items, { skipped: ['BAD_MESSAGE'] })
  decodes(jsonItems('', { paths: true }), '5', [{ path: [], value: 5 }])
  refuses(() => jsonItems('', { paths: true }).encoder(), 'BAD_STACK', 'paths: true')
})

test('indexes stay right from one run of items to the next', () => {
  const rows = [0, 1].map(() => [...Array(20_000).keys()])
  const { values } = outcome(jsonItems('/*', { paths: true }), inChunks(join(JSON.stringify(rows)), 50_000))
  expect(values).toHaveLength(40_000)
  expect(values.filter(({ path, value }, i) => `${path}` !== `${i < 20_000 ? 0 : 1},${value}`)).toEqual([])
})
