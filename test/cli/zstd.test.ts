// These run on whichever Node runs the tests. CI runs them on one that has zstd and on one that has not.

import zlib from 'node:zlib'
import { expect, test } from 'vitest'
import { hex, join } from '../support/cases.ts'
import { CLI, run, succeed } from '../support/programs.ts'

const cli = (args, input) => run([...CLI, ...args], { input })
const LINES = Array.from({ length: 50 }, (_, id) => `{"id":${id},"method":"report"}\n`).join('')
const compress = (input, ...flags) => succeed(['zstd', '-c', ...flags], { input }).bytes
const framed = join(
  ...['{"a":1}', '{"a":2}'].map((text) => compress(text)).flatMap((frame) => [[0, 0, 0, frame.length], frame]),
)

if (zlib.createZstdCompress) {
  test.each([
    ['one frame', compress(LINES)],
    ['a long window', compress(LINES, '--long')],
    [
      'a skippable frame, and two more',
      join(hex('502a4d18 01000000 ff'), compress(LINES.slice(0, 99)), compress(LINES.slice(99))),
    ],
  ])('an input file may be zstd with %s', (_form, input) => {
    expect(cli(['encode', 'json,lines'], input)).toMatchObject({ status: 0, stdout: LINES })
  })

  test.each([
    ['json,lines,zstd', compress(LINES)],
    ['json,lines,zstd:maxWindowBytes=134217728', compress(LINES, '--long')],
    ['json,zstd,length-prefix:u32be', framed],
  ])('inspect finds %s', (spec, input) => {
    expect(JSON.parse(cli(['inspect', '--json'], input).stdout)).toMatchObject({ spec, fault: null, note: null })
  })

  test('bench measures zstd in both modes, and gives its code', () => {
    const { results } = JSON.parse(succeed([...CLI, 'bench', '-', '--json'], { input: LINES }).stdout)
    expect(results.filter(({ spec }) => /^json.*zstd/.test(spec)).map(({ spec, mode }) => [spec, mode])).toEqual([
      ['json,zstd,length-prefix', 'per-message'],
      ['json,zstd:dictionary=messages.dict,length-prefix', 'per-message'],
      ['json,length-prefix,zstd', 'stream'],
    ])
    const { stdout } = cli(['bench', '-', '--stack', 'json,length-prefix,zstd'], LINES)
    expect(stdout).toContain('stack(json(), lengthPrefix(), zstd())')
  })
} else {
  test.each([
    [['encode', 'json,lines']],
    [['train']],
    [['bench', '-']],
    [['decode', 'json,lines,zstd']],
    [['inspect']],
  ])('%j names the versions that read zstd', (args) => {
    const { status, stdout, stderr } = cli(args, compress(LINES))
    expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/zstd.*Node 22\.15 or later/)])
  })

  test('inspect finds the framing around zstd messages, and says what they are', () => {
    expect(cli(['inspect'], framed).stdout).toMatch(/bytes,length-prefix:u32be.*each message is zstd data/s)
  })
}
