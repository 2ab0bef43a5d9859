import fc from 'fast-check'
import { expect, test } from 'vitest'
import { join, noise } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'
import { ByteQueue } from './byte-queue.ts'

test('behaves as one flat buffer would, and its copies stay good', () => {
  const step = fc.record({ add: fc.nat(1500), take: fc.nat(2500), from: fc.nat(40) })
  forAll([fc.array(step, { maxLength: 30 })], (steps) => {
    const queue = new ByteQueue()
    const needle = Uint8Array.of(1, 2, 1)
    let model = Buffer.alloc(0)
    let consumed = 0
    for (const [i, { add, take, from }] of steps.entries()) {
      const chunk = noise(add, i).map((byte) => byte & 7)
      model = Buffer.concat([model, chunk])
      queue.push(chunk)
      expect(model.equals(queue.rest())).toBe(true)
      while (queue.length < take && queue.refill());
      const count = Math.min(take, model.length)
      expect(model.subarray(0, count).equals(queue.take(count))).toBe(true)
      model = model.subarray(count)
      consumed += count
      expect(model.equals(queue.rest())).toBe(true)
      while (queue.refill());
      queue.settle()
      chunk.fill(0xa5)
      expect(queue.find(needle, from)).toBe(model.indexOf(needle, from))
      expect([queue.length, queue.offset]).toEqual([model.length, consumed])
    }
  })
})

test('refuses to consume what it does not hold', () => {
  expect(() => ByteQueue.of(join('ab')).skip(3)).toThrow('cannot consume 3 of 2 bytes')
  expect(() => ByteQueue.of(join('ab')).skip(-1)).toThrow(RangeError)
})

test('the ASCII fast path gives what UTF-8 decoding gives, or declines', () => {
  const text = fc.oneof(fc.string({ size: 'medium' }), fc.string({ unit: 'grapheme' }))
  let served = 0
  forAll(
    [fc.array(text, { minLength: 60, maxLength: 900, size: 'max' })],
    (texts) => {
      const queue = ByteQueue.of(join(...texts))
      for (const expected of texts) {
        const found = queue.peekAscii(0, Buffer.byteLength(expected))
        queue.skip(Buffer.byteLength(expected))
        if (found === undefined) continue
        served++
        if (found !== expected) expect(found).toBe(expected)
      }
    },
    40,
  )
  expect(served).toBeGreaterThan(1000)
})
