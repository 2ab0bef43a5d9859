import { contextsInUse } from '@wirestack/compression'
import { expect, onTestFinished, test } from 'vitest'
import * as wirestack from 'wirestack'
import * as node from 'wirestack/node'
import { chainCases } from '../support/chains/cases.ts'
import { checkChain } from '../support/chains/law.mjs'
import { forAllAsync } from '../support/property.ts'

test('a chain gives what its stack gives, or refuses where its streams cannot see each other', async () => {
  const uncaught = []
  process.setUncaughtExceptionCaptureCallback((error) => uncaught.push(error))
  onTestFinished(() => process.setUncaughtExceptionCaptureCallback(null))
  await forAllAsync([chainCases], (chain) => checkChain({ ...wirestack, ...node }, chain), 1500)
  await expect.poll(contextsInUse).toBe(0)
  expect(uncaught).toEqual([])
})
