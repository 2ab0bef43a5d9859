import { contextsInUse } from '@wirestack/compression'
import { channel, decodeAll, parseStack } from 'wirestack'
import { listen } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { Budget } from '../../packages/connection/src/budget.ts'

/** What the simulation tries, and the counts that must be back at zero after each schedule. */
export const LIBRARY = {
  channel,
  decodeAll,
  listen,
  parseStack,
  rpc,
  inUse: () => ({ contexts: contextsInUse(), budget: Budget.ofProcess.used + Budget.ofProcess.output.used }),
}
