import type { Account } from './budget.ts'
import type { Deadlines } from './deadlines.ts'
import type { LifeCycle } from './life-cycle.ts'
import type { Settings } from './settings.ts'
import type { Tenancy } from './tenancy.ts'
import type { Timeouts } from './timeouts.ts'

/** What the two halves of a channel have in common. */
export interface Surroundings {
  readonly tenancy: Tenancy
  readonly settings: Settings
  readonly life: LifeCycle
  readonly account: Account
  readonly deadlines: Deadlines
  readonly timeouts: Timeouts
  /** What the layers of the two directions share. */
  readonly shared: Map<unknown, unknown>
}
