import { listen, type Server } from 'wirestack/node'
import { RpcError, type RpcPeer, rpc } from 'wirestack/rpc'
import { type HubApi, layer, port } from './protocol.ts'

const loggers: Map<string, RpcPeer> = new Map()

const server: Server = await listen({ port, layer }, async (channel) => {
  let id: string | undefined
  const peer: RpcPeer = rpc<Record<string, (params?: object) => unknown>, HubApi>(channel, {
    methods: {
      register(params) {
        id = String(params.id)
        loggers.set(id, peer)
        console.log(JSON.stringify({ registered: id }))
      },
      report: ({ celsius }) => console.log(JSON.stringify({ id, celsius })),
      forward({ id, method, params }) {
        const logger = loggers.get(id)
        if (!logger) throw new RpcError(404, 'No such logger')
        return logger.call(method, params, { timeout: 5000 })
      },
      broadcast({ method, params }) {
        for (const logger of loggers.values()) logger.notify(method, params)
        return loggers.size
      },
    },
  })
  await peer.closed
  // The logger may already be back on a new connection.
  for (const [name, logger] of loggers) if (logger === peer) loggers.delete(name)
})

console.log(JSON.stringify({ port: server.port }))
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close())
