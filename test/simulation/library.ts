import { contextsInUse } from '@wirestack/compression'
import { channel, decodeAll, parseStack } from 'wirestack'
import { listen } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { Budget } from '../../packages/connection/src/budget.ts'
import { HOSTS } from '../../packages/connection/src/host.ts'

/** What the simulation tries, and the counts that must be back at zero after each schedule. */
export const LIBRARY = {
  channel,
  decodeAll,
  listen,
  parseStack,
  rpc,
  budgetOf: (socket) => HOSTS.get(socket).budget,
  inUse() {
    const { used, streams, output } = Budget.ofProcess
    return { contexts: contextsInUse(), budget: used + output.used, streams }
  },
}
