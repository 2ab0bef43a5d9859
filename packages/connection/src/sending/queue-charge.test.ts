import { expect, test } from 'vitest'
import { Account } from '../account.ts'
import { Budget } from '../budget.ts'
import { QueueCharge } from './queue-charge.ts'

test("a queue's own bytes count in full, behind a shared buffer that has partly left", () => {
  const budget = new Budget(1e6)
  const queue = { pushed: 0, finished: 0, size: 0 }
  const charge = new QueueCharge(new Account(budget, () => {}), queue)
  const usedAt = (pushed, finished) => {
    Object.assign(queue, { pushed, finished, size: pushed - finished })
    charge.update()
    return budget.used
  }
  charge.expectShared(new Uint8Array(100_000))
  const steps = [usedAt(130_000, 0), usedAt(130_000, 60_000), usedAt(130_000, 110_000)]
  charge.finish()
  expect([...steps, budget.used]).toEqual([130_000, 130_000, 20_000, 0])
})
