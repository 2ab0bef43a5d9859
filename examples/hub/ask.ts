// What a web back end does: ask.ts ID METHOD [PARAMS]. The id "all" broadcasts, and the method "readings" streams.

import { connect } from 'wirestack/node'
import { type RpcPeer, rpc } from 'wirestack/rpc'
import { type Call, type HubApi, layer, port } from './protocol.ts'

const [id, method, params = '{}']: string[] = process.argv.slice(2)
const call: Call = { method, params: JSON.parse(params) }

// Whoever reads a long stream may leave early, as `head` does.
process.stdout.on('error', (error) => process.exit(error.code === 'EPIPE' ? 0 : 1))

const hub: RpcPeer<HubApi> = rpc<HubApi>(await connect({ port, layer }))
try {
  if (method === 'readings')
    for await (const reading of hub.stream('readings', { id, ...call.params })) console.log(JSON.stringify(reading))
  else
    console.log(
      JSON.stringify(await (id === 'all' ? hub.call('broadcast', call) : hub.call('forward', { id, ...call }))),
    )
} catch (error) {
  console.error(String(error))
  process.exitCode = 1
}
await hub.close()
