import { expect, test } from 'vitest'
import { succeed } from '../support/programs.ts'

test('what the codecs charge is never much under the heap that a value takes, nor far over it for ordinary data', () => {
  const { ordinary, hostile } = JSON.parse(
    succeed([process.execPath, '--import=tsx', '--expose-gc', 'test/system/heap-estimates.mjs']).stdout,
  )
  expect(Object.keys(hostile).length).toBeGreaterThan(30)
  expect(Object.entries({ ...ordinary, ...hostile }).filter(([, ratio]) => !(ratio > 0.65))).toEqual([])
  expect(Object.entries(ordinary).filter(([, ratio]) => !(ratio < 3.3))).toEqual([])
})
