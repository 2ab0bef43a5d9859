import type { Budget } from './budget.ts'
import type { Settings } from './settings.ts'

/** A server or a client, as every channel on one of its sockets sees it. */
export interface Host {
  readonly budget: Budget
  readonly settings?: Settings
  /** True for a client, which has opened the connection. */
  readonly hasDialled?: boolean | undefined
  /** True while the handler that was called for this socket has not finished. */
  readonly isHandlerRunning: boolean
  /** `closed` has resolved, to this. */
  onClosed?(fault: unknown): void
  /** The connection is over, and this is what ended it. */
  onOver?(fault: unknown): void
}

/** The host of each socket that has one. */
export const HOSTS: WeakMap<object, Host> = new WeakMap()
