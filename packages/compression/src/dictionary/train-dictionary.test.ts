import { readFileSync } from 'node:fs'
import { deflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { trainDictionary } from 'wirestack'
import { join, noise, refuses } from '../../../../test/support/cases.ts'

const messages = readFileSync(new URL('../../../cli/sample/earthquakes.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
const [training, unseen] = [0, 1].map((parity) => messages.filter((_message, i) => i % 2 === parity))
const sizeWith = (dictionary) => unseen.reduce((sum, message) => sum + deflateSync(message, { dictionary }).length, 0)

test('beats a naive dictionary on messages that it has not seen, under plain zlib', () => {
  const dictionary = trainDictionary(training)
  expect(dictionary.length).toBeLessThanOrEqual(4096)
  expect(sizeWith(dictionary)).toBeLessThan(sizeWith(join(...training).subarray(-4096)))
})

test('gives the same bytes for the same messages, as text or as bytes', () => {
  expect(trainDictionary(training, { size: 500 })).toEqual(
    trainDictionary(new Set(training.map((text) => join(text))), { size: 500 }),
  )
})

test('falls back on the samples when they share nothing', () => {
  expect(trainDictionary(['', 'abc'])).toEqual(join('abc'))
  expect(trainDictionary([noise(100)], { size: 1 })).toEqual(noise(100).subarray(-1))
})

test('refuses what it cannot learn from', () => {
  refuses(() => trainDictionary(['']), 'BAD_STACK', 'needs a message')
  refuses(() => trainDictionary([{ a: 1 }]), 'BAD_STACK', 'encodeAll(json(), values)')
  refuses(() => trainDictionary(['a'], { size: 32769 }), 'BAD_STACK', '32768')
})
