import fc from 'fast-check'
import { expect, test } from 'vitest'
import { VirtualClock } from '../../../test/simulation/clock.mjs'
import { forAllAsync } from '../../../test/support/property.ts'
import { Deadline } from './deadline.ts'

const settle = () => new Promise(setImmediate)
const steps = fc.array(
  fc.tuple(fc.nat(9), fc.oneof(fc.integer({ min: 1, max: 50 }), fc.constant(Infinity)), fc.nat(5)),
  {
    maxLength: 60,
    size: 'max',
  },
)

test('deadlines that are put off expire just as fresh timers would', () =>
  forAllAsync([steps], async (plan) => {
    const clock = new VirtualClock()
    try {
      const [ours, theirs, timers] = [[], [], []]
      const all = Array.from({ length: 10 }, (_, i) => new Deadline(() => ours.push(`${i} at ${clock.now}`)))
      for (const [i, duration, pause] of plan) {
        all[i].restart(duration)
        clearTimeout(timers[i])
        if (duration < Infinity) timers[i] = setTimeout(() => theirs.push(`${i} at ${clock.now}`), duration)
        await clock.advance(pause, settle)
      }
      await clock.advance(100, settle)
      // Unit tests share a process, so what an earlier one left running may have set a long timer on this clock.
      const left = [...clock.timers].filter(({ at }) => at <= clock.now + 50 || at === Infinity)
      expect([ours.sort(), left]).toEqual([theirs.sort(), []])
    } finally {
      clock.restore()
    }
  }))
