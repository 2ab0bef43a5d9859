import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { findLoneArray } from '../../packages/cli/src/io/lone-array.ts'
import { ValueSequence } from '../../packages/cli/src/io/value-sequence.ts'
import { join } from '../support/cases.ts'
import { CLI, run, succeed, temporaryFolder } from '../support/programs.ts'

const folder = temporaryFolder()
const cli = (args, input) => run([...CLI, ...args], { input })
const encode = (input, ...flags) => cli(['encode', 'json,lines', ...flags], input)
const pretty = (value) => JSON.stringify(value, undefined, 2)

function* cut(text, size) {
  const bytes = Buffer.from(text)
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
}

/** The values, and the line of each fault, in the order in which they come. */
function readSkipping(text, size, onePerLine = false) {
  const seen = []
  const onBad = (error) => seen.push(/line \d+/.exec(error.message)[0])
  const source = new ValueSequence({ name: 'file', json: {}, onBad }, onePerLine)
  for (const chunk of [...cut(text, size), undefined]) for (const { value } of source.read(chunk)) seen.push(value)
  return seen
}

describe('any layout', () => {
  test('gives the values that JSON.parse gives', () => {
    const space = fc.constantFrom('', '', ' ', '\n', '\r\n', '\n\t ', '\n\n')
    const TOKEN = /"(\\.|[^"])*"|[^"[\]{},:]+|./gs
    fc.assert(
      fc.property(
        fc.array(fc.json()),
        fc.infiniteStream(space),
        fc.integer({ min: 1, max: 99 }),
        (texts, spaces, size) => {
          const gap = () => spaces.next().value
          const laidOut = texts.map(
            (text) => text.replace(TOKEN, (token) => token + gap()) + (/\w$/.test(text) ? ' ' : ''),
          )
          expect(readSkipping(laidOut.join(''), size)).toEqual(texts.map((text) => JSON.parse(text)))
        },
      ),
      { seed: 1, numRuns: 500 },
    )
  })

  test.each([
    ['{"a":1,\n"b":2}\n', '{"a":1,"b":2}\n'],
    ['{"a":1}{"a":2} 3 "x"', '{"a":1}\n{"a":2}\n3\n"x"\n'],
    ['{"a":1}\n{\n"a":2\n}{\n"a":3}', '{"a":1}\n{"a":2}\n{"a":3}\n'],
    ['[\n1,\n2\n]\n[\n3\n]\n', '[1,2]\n[3]\n'],
    ['[1,2]\n[3]\n', '[1,2]\n[3]\n'],
    ['[1,\n2]', '1\n2\n'],
    ['\n[[1],\n[2]]\n\n', '[1]\n[2]\n'],
    ['\ufeff1\n\ufeff2\n', '1\n2\n'],
    [' \n', ''],
  ])('encode reads %j', (input, stdout) => expect(encode(input)).toMatchObject({ status: 0, stdout, stderr: '' }))

  test('lines that each hold a long array are messages', () => {
    const text = `${JSON.stringify(Array(30_000).fill('x'.repeat(50)))}\n`.repeat(2)
    expect(encode(text).stdout === text).toBe(true)
  })

  test.each([
    ['[1,2]', true],
    ['\ufeff [1,\n2] \n', true],
    ['[1,oops]', true],
    ['[1,', true],
    ['[1]\n[2]', false],
    ['[1] 2', false],
    ['[1],', false],
    ['[INFO] started\n{}', false],
    ['{"a":[1]}', false],
  ])('whether %j is one list does not depend on its chunks', async (text, isList) => {
    for (const size of [1, 2, 3, 99]) {
      const chunks = (async function* () {
        yield* cut(text, size)
      })()
      expect((await findLoneArray(chunks, false)).isList, `in chunks of ${size}`).toBe(isList)
    }
  })

  test('--input settles what an array is', () => {
    expect(encode('[1,\n2]', '--input', 'values').stdout).toBe('[1,2]\n')
    expect(encode('[1][2,3]', '--input', 'array').stdout).toBe('1\n2\n3\n')
    expect(encode('[1,\n2]', '--input', 'lines').stderr).toMatch(/line 1: text is not JSON/)
    expect(encode('{}', '--input', 'array').stderr).toMatch(/does not start with an array/)
  })

  test('the items of an array that is still being written are passed on', async () => {
    const child = spawn(CLI[0], [CLI[1], 'encode', 'json,lines'], { timeout: 30_000 })
    child.stdin.write('[\n{"a":1},\n')
    expect(String((await once(child.stdout, 'data'))[0])).toBe('{"a":1}\n')
    child.stdin.end('2]\n[3]')
    const [stderr, closed] = await Promise.all([child.stderr.toArray(), once(child, 'close')])
    expect([String(stderr), closed[0]]).toEqual([expect.stringMatching(/line 4: .*--input values/), 1])
  })

  test('a character in another encoding is found on its own line', () => {
    expect(encode(join('[\n{\n"a": 1,\n"b": "', [0xe9], '"\n}\n]')).stderr).toMatch(/line 4: text is not UTF-8/)
  })

  test('zeros after and between gzip members are padding', () => {
    expect(encode(join(gzipSync('1\n'), Buffer.alloc(8), gzipSync('2\n'), Buffer.alloc(3)))).toMatchObject({
      status: 0,
      stdout: '1\n2\n',
    })
    expect(encode(join(gzipSync('1\n'), 'junk'))).toMatchObject({ status: 1, stdout: '1\n' })
  })
})

describe('--items', () => {
  const features = Array.from({ length: 40 }, (_, id) => ({ type: 'Feature', id }))
  const GEO = pretty({ type: 'FeatureCollection', bbox: [1, 2, 3, 4], features })
  const LINES = features.map((feature) => `${JSON.stringify(feature)}\n`).join('')

  test('picks the messages in every command', () => {
    expect(encode(GEO, '--items', '/features')).toMatchObject({ stdout: LINES, stderr: '' })
    expect(cli(['train', '--items', '/features'], GEO).bytes).toEqual(cli(['train'], LINES).bytes)
    const report = cli(['bench', '-', '--json', '--stack', 'json,lines', '--items', '/features'], GEO)
    expect(JSON.parse(report.stdout).messages).toBe(40)
  })

  test('reads each of several documents, and counts lines across them', () => {
    const { stdout, stderr } = encode('{"r":[1,2]}\n{"r":[]}\n{"r":[3,\nx]}', '--items', '/r')
    expect([stdout, stderr]).toEqual(['1\n2\n3\n', expect.stringContaining('line 4: text is not JSON')])
  })

  test.each([
    [['encode', 'json,lines'], GEO, '--items /features reads the 40 items'],
    [['encode', 'json,lines:maxMessageBytes=99'], GEO, '--items /features reads the 40 items'],
    [['bench', '-', '--stack', 'json,lines'], '{"log":{"pages":[{}],"entries":[{},{}]}}', '--items /log/entries reads'],
    [['train'], `{"a/b's\\u001b":[{},{}]}`, `--items '/a~1b'\\''s\\u{1b}' reads`],
    [['train'], pretty({ ...features }), '--items POINTER'],
  ])('%j suggests it for one document', (args, input, hint) => expect(cli(args, input).stderr).toContain(hint))

  test.each([
    [['--items', 'features'], /Give a JSON Pointer/],
    [['--items', '/feature'], /has nothing at "\/feature".*"features"/],
    [['--items', '/features', '--input', 'array'], /cannot be used with/],
  ])('%j is refused', (flags, cause) => {
    expect(encode(GEO, ...flags)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(cause) })
  })
})

describe('--skip-bad', () => {
  test.each([
    ['# 3 "runs" {}\n1\n// true\n2', ['line 1', 1, 'line 3', 2]],
    ['200 OK\n[1] started\n{}', ['line 1', 'line 2', {}]],
    ['{"a":"cu\n{"a":2}\n{"a":3}\n', ['line 1', { a: 2 }, { a: 3 }]],
    ['{"a":\n{"a":2}\n{"a":3}\n', ['line 1', { a: 2 }, { a: 3 }]],
    ['{"a":[1,\n{"a":[2,\n3\n', ['line 1', 'line 2', 3]],
    ['[1,2,\n[3,4]\n[5,6]\n', ['line 1', [3, 4], [5, 6]]],
    ['[1,2\n[3,4]\n', ['line 1', [3, 4]]],
    ['"cut\n1\n2\n', ['line 1', 1, 2]],
    ['{\n  "a": [\n    oops,\n    7\n  ]\n}\n{\n  "a": 2\n}\n', ['line 1', { a: 2 }]],
    ['{ // note\n  "a": [\n\n    7\n  ]\n}{\n  "a": 2\n}\n', ['line 1', { a: 2 }]],
    ['{\n  "a": 1\n} junk\n  2\n', [{ a: 1 }, 'line 3', 2]],
    ['{\n"a":1}\n\n{\n\n"a":2\n} {\n}\noops\n', [{ a: 1 }, { a: 2 }, {}, 'line 9']],
    [`${'{"a":\n'.repeat(600)}`, Array.from({ length: 600 }, (_, i) => `line ${i + 1}`)],
    [`${'['.repeat(600)}\n1`, ['line 1', 1]],
  ])('in %j, damage costs only itself', (text, expected) => {
    for (const size of [1, 5, 999]) expect(readSkipping(text, size)).toEqual(expected)
  })

  test('a fault on a later line names both lines', () => {
    expect(encode('1\n{\n"a": 1\n"b": 2\n}').stderr).toMatch(/line 2: text is not JSON.*the fault shows on line 4/)
    expect(encode('1\n{\n"a": 1\n').stderr).toMatch(/line 2: .*the file ends inside this value/)
  })

  test('encode also skips what the stack refuses', () => {
    const { status, stdout, stderr } = cli(
      ['encode', 'text,lines:maxMessageBytes=8', '--skip-bad'],
      '"a"\n# b\n3\n"0123456789"\n"e"',
    )
    expect([status, stdout]).toEqual([1, 'a\ne\n'])
    expect(stderr).toMatch(/^.*line 2: .*not JSON.*\n.*line 3: .*not a string.*\n.*line 4: .*TOO_LARGE]\n$/)
  })

  test('a bad item of an array costs only itself', () => {
    expect(encode('[1,\n{"a":x},\n3]', '--skip-bad')).toMatchObject({
      status: 1,
      stdout: '1\n3\n',
      stderr: expect.stringMatching(/^.*line 2: .*\n$/),
    })
  })

  test('bench and train use the good messages', () => {
    const log = '# started\n{"a":1}\n"0123456789"\n{"a":2}\n'
    const bench = cli(['bench', '-', '--json', '--skip-bad', '--stack', 'json,lines:maxMessageBytes=8'], log)
    expect([bench.status, JSON.parse(bench.stdout).messages]).toEqual([1, 2])
    expect(bench.stderr).toMatch(/^.*line 1: .*\n.*line 3: .*TOO_LARGE]\n$/)
    const train = cli(['train', '--skip-bad'], log)
    expect([train.status, train.bytes]).toEqual([1, succeed([...CLI, 'train'], { input: log.slice(10) }).bytes])
  })
})

describe('decode', () => {
  test.each([
    ['json,lines', '1\n\n\r\nx\n', /\(line 4\) is not JSON/],
    ['json,lines', '1\n1e999\n', /line 2: .*too large/],
    ['text,lines:maxMessageBytes=3', 'a\n\nlong line\n', /\(line 3\) exceeds/],
    ['json,lines,deflate:gzip', gzipSync(`${'1\n'.repeat(99_999)}x\n`), /line 100000/],
  ])('%s gives the line of a fault', (spec, input, cause) => expect(cli(['decode', spec], input).stderr).toMatch(cause))

  test.each([
    ['1\r2\r', 'use lines:cr'],
    ['[\n  1\n]\n', 'json-items for the items'],
  ])('says which spec reads %j', (input, advice) =>
    expect(cli(['decode', 'json,lines'], input).stderr).toContain(advice),
  )

  test('gives the line of each fault that it skips', () => {
    writeFileSync(`${folder}/log`, `${'{"a":1}\n'.repeat(9999)}oops\n`.repeat(4))
    const { stderr } = cli(['decode', 'json,lines', '--skip-bad', `${folder}/log`])
    expect(stderr.match(/line \d+/g)).toEqual(['line 10000', 'line 20000', 'line 30000', 'line 40000'])
  })

  test.each([
    ['json,lines:maxMessageBytes=8', '1\n"0123456789"\n3\n'],
    ['json,length-prefix:u8:maxMessageBytes=8', '\x011\x0c"0123456789"\x013'],
    ['json-values:maxMessageBytes=8,deflate:gzip', gzipSync('1 "0123456789" 3')],
  ])('%s skips a message over the limit', (spec, input) => {
    const once = expect.stringMatching(/^.*TOO_LARGE.*\n$/)
    expect(cli(['decode', spec, '--skip-bad'], input)).toMatchObject({ status: 1, stdout: '1\n3\n', stderr: once })
    expect(cli(['decode', spec], input)).toMatchObject({ status: 1, stdout: '1\n', stderr: once })
  })

  test('keeps large integers in events, and stops at their last without waiting for the pipe', async () => {
    const child = spawn(CLI[0], [CLI[1], 'decode', 'sse:json:until=[DONE]'], { timeout: 30_000 })
    child.stdin.write('data: 9007199254740993\n\ndata: [DONE]\n\n')
    const [stdout, closed] = await Promise.all([child.stdout.toArray(), once(child, 'close')])
    expect([String(stdout), closed]).toEqual(['{"data":9007199254740993}\n', [0, null]])
  })

  test('NaN passes through a stack that allows it', () => {
    const [spec, python, notation] = [
      'json:nonFinite=true,lines',
      '[NaN,-Infinity]\n1\n',
      '[{"$number":"NaN"},{"$number":"-Infinity"}]\n1\n',
    ]
    expect(cli(['decode', spec], python).stdout).toBe(notation)
    for (const input of [python, notation]) expect(cli(['encode', spec], input).stdout).toBe(python)
    expect(encode(python).stderr).toMatch(/line 1: .*json:nonFinite=true/)
  })

  const utf16 = () => Buffer.from('\ufeff{"a":1}\n{"a":2}\n', 'utf16le')
  test.each([
    ['json,lines', utf16()],
    ['json,lines', utf16().subarray(2)],
    ['json-values', utf16().swap16()],
    ['text,lines,deflate:gzip', gzipSync(utf16())],
  ])('%s names UTF-16', (spec, input) => {
    expect(cli(['decode', spec], input)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('may be UTF-16'),
    })
  })
})
