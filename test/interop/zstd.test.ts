// The reference zstd program reads what we write, and we read what it writes.

import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bytes, decodeAll, encodeAll, stack, trainDictionary, zstd } from 'wirestack'
import { hex, inChunks, join, noise, outcome, refuses } from '../support/cases.ts'
import { HAS_ZSTD, writeSteps } from '../support/compression.ts'
import { ROOT, succeed, temporaryFolder } from '../support/programs.ts'

const folder = temporaryFolder()
const sample = readFileSync(`${ROOT}packages/cli/sample/earthquakes.jsonl`)
const messages = String(sample)
  .split(/(?<=\n)/)
  .map((line) => join(line))
const plain = Buffer.concat([sample, noise(200_000), new Uint8Array(300_000)])

const program = (flags, input) => Buffer.from(succeed(['zstd', '--quiet', '--stdout', ...flags], { input }).bytes)
const read = (options, wire) => Buffer.concat(decodeAll(zstd(options), inChunks(wire, 1000)))

function file(name, content) {
  writeFileSync(`${folder}/${name}`, content)
  return `${folder}/${name}`
}

if (HAS_ZSTD) testProgram()
else test('this runtime is refused', () => refuses(() => zstd(), 'BAD_STACK', 'Node 22.15'))

function testProgram() {
  test.each([
    [[]],
    [['--fast=5']],
    [['-12']],
    [['--no-check']],
    [[`--stream-size=${plain.length}`]],
    [['--rsyncable']],
  ])('we read zstd %j', (flags) => {
    const wire = program(flags, plain)
    expect(read({}, wire).equals(plain)).toBe(true)
    expect(Buffer.concat(decodeAll(stack(bytes(), zstd()), [wire])).equals(plain)).toBe(true)
  })

  test('we read files that were joined, with a skippable frame between them', () => {
    const wire = join(program([file('a', 'one\n')]), hex('502a4d18 01000000 00'), program([], ''), program([], 'two\n'))
    expect(String(read({}, wire))).toBe('one\ntwo\n')
  })

  test('the longest window, which the program declares when it reads a pipe, can be allowed', () => {
    const wire = program(['--long=31'], sample)
    refuses(() => read({}, wire), 'TOO_LARGE', `window of ${2 ** 31} bytes`)
    expect(read({ maxWindowBytes: 2 ** 31 }, wire).equals(sample)).toBe(true)
  })

  test('a long window needs maxWindowBytes', () => {
    const wire = program(['--long=28'], sample)
    refuses(() => read({}, wire), 'TOO_LARGE', 'window of 268435456 bytes')
    expect(read({ maxWindowBytes: 2 ** 28 }, wire).equals(sample)).toBe(true)
  })

  test('its output is TRUNCATED wherever it is cut', () => {
    const wire = program([], plain)
    for (let size = wire.length - 1; size > 0; size -= size > wire.length - 30 ? 1 : 9973)
      expect(outcome(zstd(), [wire.subarray(0, size)]).error?.code, `the first ${size} bytes`).toBe('TRUNCATED')
  })

  test.each([-7, 3, 9])('it reads level %i, flushed, released and per message', (level) => {
    const steps = [...messages.map((message, i) => [message, i % 50 === 0 ? 'release' : 'flush']), [plain, 'write']]
    const stream = writeSteps(zstd({ level }), steps)
    expect(program(['-d'], stream.wire).equals(stream.plain)).toBe(true)
    const frames = encodeAll(stack(bytes(), zstd({ level })), [join(''), ...messages])
    expect(program(['-d'], join(...frames)).equals(sample)).toBe(true)
  })

  test('it reads within the window that we were given', () => {
    expect(program(['-d', '--memory=4096'], encodeAll(zstd({ maxWindowBytes: 4096 }), [plain])).equals(plain)).toBe(
      true,
    )
  })

  test.each(['ours', 'theirs'])('a dictionary of %s works both ways', (trainer) => {
    const path = file(trainer, trainDictionary(messages))
    if (trainer === 'theirs')
      succeed(['zstd', '--train', '-f', '-B700', '--maxdict=4096', file('all', sample), '-o', path])
    const dictionary = readFileSync(path)
    const frames = encodeAll(stack(bytes(), zstd({ dictionary })), messages)
    expect(join(...frames).length).toBeLessThan(sample.length / 3)
    expect(program(['-d', '-D', path], join(...frames)).equals(sample)).toBe(true)

    const wire = program(['-D', path], messages[0])
    expect(join(read({ dictionary }, wire))).toEqual(messages[0])
    refuses(() => read({}, wire), 'BAD_COMPRESSION', trainer === 'ours' ? 'needs a dictionary' : 'with id')
  })
}
