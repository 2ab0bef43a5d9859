import fc from 'fast-check'
import { expect, test } from 'vitest'
import { join, noise, toHex } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'
import { ByteSink, scratch } from './byte-sink.ts'

test('writes text as Buffer does, wherever its memory runs out', () => {
  forAll([fc.array(fc.string({ unit: 'binary', size: 'medium' }))], (texts) => {
    const sink = new ByteSink(1)
    for (const text of texts) sink.writeText(text)
    expect(toHex(sink.view())).toBe(toHex(join(...texts)))
  })
})

test('what has been taken is never written again, even when sinks share memory', () => {
  const taken = Array.from({ length: 40 }, (_, seed) => {
    const sink = new ByteSink()
    sink.write(noise(9000))
    sink.clear()
    sink.shrink()
    scratch().write(noise(5000, seed))
    const output = scratch()
    output.write(noise(5000, seed))
    return output.take()
  })
  for (const [seed, bytes] of taken.entries()) expect(toHex(bytes)).toBe(toHex(noise(5000, seed)))
})

test('the scratch sink survives the transfer of its block', () => {
  scratch().writeByte(1)
  const { buffer } = scratch().bytes
  structuredClone(buffer, { transfer: [buffer] })
  const output = scratch()
  output.writeText('ok')
  expect(output.take()).toEqual(join('ok'))
})
