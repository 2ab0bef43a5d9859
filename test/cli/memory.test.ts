// Input of any layout takes flat memory. Each input here is larger than the heap, and than the buffers that are allowed.

import { statSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { CLI, run, temporaryFolder } from '../support/programs.ts'

const folder = temporaryFolder()
const SIZE = 24 << 20
const MOST_BUFFERS = 12 << 20

/** Prints the most bytes of buffers that were alive after any 4 MiB of input. A second collection ends the first's sweep. */
const WATCH = `import fs from 'node:fs'
  const { read } = fs
  let [reads, peak] = [0, 0]
  fs.read = (...args) => {
    if (reads++ % 64 === 0) peak = Math.max(peak, (gc(), gc(), process.memoryUsage().arrayBuffers))
    return read(...args)
  }
  process.on('exit', () => console.error('buffers', peak))`

/** Runs a command on a file, with a small heap. */
function runSmall(args, input) {
  writeFileSync(`${folder}/in`, input)
  const flags = [
    '--max-old-space-size=24',
    '--expose-gc',
    '--import',
    `data:text/javascript,${encodeURIComponent(WATCH)}`,
  ]
  const result = run([CLI[0], ...flags, CLI[1], ...args, `${folder}/in`])
  const [, stderr, peak] = /^(.*)buffers (\d+)\n$/s.exec(result.stderr) ?? []
  expect(Number(peak), result.stderr.slice(0, 500)).toBeGreaterThan(0)
  expect(Number(peak)).toBeLessThan(MOST_BUFFERS)
  return { ...result, stderr }
}

const filled = (pattern, unit) => pattern.replaceAll('_', unit.repeat(SIZE / unit.length))
const ENCODE = ['encode', 'json,lines']

test.each([
  ['_{"a":1}\nx', '\n', [], '{"a":1}\n', SIZE + 2],
  ['_{"a":1}\nx', ' ', ['--input', 'lines'], '{"a":1}\n', 2],
  ['1_2\nx', ' ', [], '1\n2\n', 2],
  ['{"a":_1}\nx', '\n', ['--input', 'values'], '{"a":1}\n', SIZE + 2],
  ['{"a":_1}\nx', '\t', [], '{"a":1}\n', 2],
  ['[1,\n2]_x', '\r\n', [], '[1,2]\n', SIZE / 2 + 2],
  ['[{"a":_1},x]', '\n', [], '{"a":1}\n', SIZE + 1],
  ['_[1,x]', ' \n', ['--input', 'array'], '1\n', SIZE / 2 + 1],
  ['{"r":[[_1],x]}', '\n', ['--items', '/r'], '[1]\n', SIZE + 1],
])('encode reads %j with a run of %j and %j, and still counts lines', (pattern, unit, flags, stdout, line) => {
  const stderr = expect.stringContaining(`line ${line}: text is not JSON`)
  expect(runSmall([...ENCODE, ...flags], filled(pattern, unit))).toMatchObject({ stdout, stderr })
})

test.each([
  ['gzip', (text) => gzipSync(text, { level: 0 })],
  ['UTF-16', (text) => Buffer.from(text, 'utf16le')],
])('blank lines in %s take no room', (_form, save) => {
  expect(runSmall(ENCODE, save(filled('_[1,\n2]', '\n')))).toMatchObject({ status: 0, stdout: '1\n2\n' })
})

test.each([
  [['train'], '1'],
  [['decode', 'json,lines'], '1\n'],
  [['decode', 'json-values'], '1\n'],
])('%j passes over blank lines', (args, start) => {
  expect(runSmall(args, filled('_1\n', '\n'))).toMatchObject({ status: 0, stdout: expect.stringContaining(start) })
})

const RECORD = `{"id":1,"note":"${'é'.repeat(55)}"}`
const COUNT = SIZE / Buffer.byteLength(RECORD)

test.each([[[]], [['--input', 'lines']]])('encode %j reads one huge line of small values', (flags) => {
  expect(runSmall([...ENCODE, ...flags, '-o', `${folder}/out`], RECORD.repeat(COUNT)).status).toBe(0)
  expect(statSync(`${folder}/out`).size).toBe(SIZE + COUNT)
})

test('train reads one huge line of small values', () => {
  expect(runSmall(['train'], RECORD.repeat(COUNT))).toMatchObject({ status: 0, stderr: '' })
})

test('a value that was cut short does not swallow the rest of a huge line', () => {
  expect(runSmall([...ENCODE, '--skip-bad'], `{"cut":${RECORD.repeat(COUNT)}\n2`)).toMatchObject({
    stdout: '2\n',
    stderr: expect.stringMatching(/^.*line 1: text is not JSON.*\n$/),
  })
})

test('a first array is not built in order to see whether anything follows it', () => {
  const count = 700_000
  const { status, stdout } = runSmall(ENCODE, `[${Array(count).fill('{}')}]`)
  expect([status, stdout.length]).toEqual([0, 3 * count])
})
