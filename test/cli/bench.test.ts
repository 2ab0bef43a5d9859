import { readFileSync, writeFileSync } from 'node:fs'
import { inflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { readSample } from '../../packages/cli/src/io/sample.ts'
import { CLI, run, succeed, temporaryFolder } from '../support/programs.ts'

const folder = temporaryFolder()
const messages = Array.from({ length: 200 }, (_, id) => ({ id, method: 'report', params: { celsius: id % 7 } }))
const LINES = messages.map((message) => JSON.stringify(message)).join('\n')

test('with no file it measures the sample in every mode, and recommends code that runs', () => {
  const report = JSON.parse(succeed([...CLI, 'bench', '--json', '--link', '64kbit']).stdout)
  expect(report).toMatchObject({ engine: 'native', source: expect.stringContaining('USGS'), link: 64_000, burst: 1 })
  const kinds = report.results.map(({ spec, mode }) => `${spec.slice(0, 4)} ${mode}`)
  expect(new Set(kinds).size).toBe(6)
  expect(report.results.filter(({ spec }) => spec.includes('deflate:dictionary'))).toHaveLength(2)
  for (const { p99Microseconds, encodeRate } of report.results)
    expect(p99Microseconds).toBeGreaterThan(1e5 / encodeRate)
  const sizeOf = (spec) => report.results.find((result) => result.spec === spec).bytesPerMessage
  expect(sizeOf('json,length-prefix')).toBeCloseTo(report.jsonBytesPerMessage + 4)
  expect(sizeOf(report.recommendation.spec)).toBeLessThan(sizeOf('json,deflate,length-prefix'))
  const program = `${report.recommendation.code}\nconsole.log(layer.below)`.replace("'messages.dict'", "'package.json'")
  expect(succeed([CLI[0], '--input-type=module', '-e', program]).stdout).toBe('stream\n')
})

test('a burst shares its flush', () => {
  const sizes = ['1', '50'].map((burst) => {
    const { stdout } = succeed([...CLI, 'bench', '-', '--json', '--burst', burst, '--stack', 'json,lines,deflate'], {
      input: JSON.stringify(messages),
    })
    return JSON.parse(stdout).results[0].bytesPerMessage
  })
  expect(sizes[1]).toBeLessThan(sizes[0] / 2)
})

test('names stay text in the table and in the page', () => {
  const file = `${folder}/<img src=x>\x1b[2J.jsonl`
  writeFileSync(file, LINES)
  const { stdout } = succeed([
    ...CLI,
    'bench',
    file,
    '--stack',
    'json,magic:<script>,lines',
    '--html',
    `${folder}/report.html`,
  ])
  expect(stdout).toMatch(/^[ -~\n]+$/)
  expect(stdout).toMatch(/200 messages.*Engine: native.*Recommended for 100 Mbit\/s/s)
  const page = readFileSync(`${folder}/report.html`, 'utf8')
  expect(page).toMatch(/&#60;img src=x&#62;.*<svg/s)
  expect(page).not.toMatch(/<img|<script|https?:/)
})

test('the table marks the winner, and the report says why it won and names each point', () => {
  const stacks = ['json,lines', 'json,lines,deflate'].flatMap((spec) => ['--stack', spec])
  const { stdout } = succeed([...CLI, 'bench', '-', ...stacks, '--link', '9600bit', '--html', `${folder}/two.html`], {
    input: LINES,
  })
  expect(stdout.match(/^\* \S+/gm)).toEqual(['* json,lines,deflate'])
  expect(stdout).toMatch(
    / spread +p99 .*\d% .*Why: json,lines,deflate is .* the next best.*each mode:\n {2}uncompressed +json,lines .*\n {2}stream /s,
  )
  expect(readFileSync(`${folder}/two.html`, 'utf8')).toMatch(
    /Why:.* is the fastest.*>json, lines<\/text>.*>json, lines, deflate<\/text>/s,
  )
})

test('every compressor is given its mode, and stream mode comes with its demand on the peer', () => {
  const modes = {
    'json,brotli,length-prefix': 'per-message',
    'json,deflate-frames': 'per-message',
    'json,lines,brotli': 'stream',
    'json,deflate,length-prefix,deflate': 'stream',
  }
  const stacks = Object.keys(modes).flatMap((spec) => ['--stack', spec])
  const { stdout } = succeed([...CLI, 'bench', '-', ...stacks], { input: LINES })
  expect([...stdout.matchAll(/^[* ] (json\S+) +(\S+) +\d/gm)].map((row) => row.slice(1))).toEqual(Object.entries(modes))
  expect(stdout).toMatch(/the peer must .*decompress.* the stream as it arrives/)
})

test.each([
  [['-'], '', /holds no messages/],
  [['-'], '{}\nx', /line 2/],
  [['-', '--stack', 'text,lines'], '{}', /cannot carry these messages/],
  [['-', '--stack', 'lines'], '{}', /has no codec/],
  [['--link', '10MB'], '', /10mbit/],
  [['--burst', '0'], '', /whole number/],
])('%j fails in one line', (args, input, cause) => {
  const result = run([...CLI, 'bench', ...args], { input })
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^wirestack: .+\n$/) })
  expect(result.stderr).toMatch(cause)
})

test('a huge input is sampled from all over its start', async () => {
  writeFileSync(
    `${folder}/huge`,
    Array.from({ length: 40_000 }, (_, i) => JSON.stringify([i, 'x'.repeat(1000)])).join('\n'),
  )
  const { values, read, isWholeFile } = await readSample(`${folder}/huge`, undefined)
  expect([isWholeFile, read < 40_000, values.length < 1100, values.at(-1)[0] > read * 0.8]).toEqual([
    false,
    true,
    true,
    true,
  ])
})

test('train writes the same dictionary each time, which a spec and plain zlib can use', () => {
  const path = `${folder}/messages.dict`
  succeed([...CLI, 'train', '--size', '300', '-o', path], { input: LINES })
  const dictionary = readFileSync(path)
  expect(dictionary.length).toBeLessThanOrEqual(300)
  expect(dictionary.equals(succeed([...CLI, 'train', '--size', '300'], { input: LINES }).bytes)).toBe(true)
  const message = '{"id":999,"method":"report","params":{"celsius":3}}'
  const { bytes } = succeed([...CLI, 'encode', `json,deflate:dictionary=${path},length-prefix`], { input: message })
  expect(bytes.length).toBeLessThan(30)
  expect(String(inflateSync(bytes.subarray(4), { dictionary }))).toBe(message)
})
