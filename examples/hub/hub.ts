import { listen, type Server } from 'wirestack/node'
import { type RpcPeer, rpc } from 'wirestack/rpc'
import { Loggers } from './loggers.ts'
import type { OtherHubs } from './other-hubs.ts'
import { type HubApi, layer, port } from './protocol.ts'

const loggers: Loggers = new Loggers()

// The NATS client is loaded only here, so a hub that runs alone does not need it installed.
const natsUrl: string | undefined = process.env.NATS_URL
const others: OtherHubs | undefined = natsUrl
  ? await (await import('./other-hubs.ts')).OtherHubs.join(natsUrl, loggers)
  : undefined

function holderOf(id: string): Loggers | OtherHubs {
  return others && !loggers.has(id) ? others : loggers
}

const server: Server = await listen({ port, layer }, (channel) => {
  let id: string | undefined
  const peer: RpcPeer = rpc<Record<string, (params?: object) => unknown>, HubApi>(channel, {
    methods: {
      register(params) {
        id = String(params.id)
        const stay = loggers.keep(id, peer, channel)
        others?.offer(id, stay)
        console.log(JSON.stringify({ registered: id }))
      },
      ping() {},
      report: ({ celsius }) => console.log(JSON.stringify({ id, celsius })),
      forward: ({ id, ...call }) => holderOf(`${id}`).forward(`${id}`, call),
      readings: ({ id, since = 0 }, { signal }) => holderOf(`${id}`).readings(`${id}`, since, signal),
      broadcast: (call) => (others ?? loggers).broadcast(call),
    },
  })
})

async function stop(): Promise<void> {
  await server.close()
  await others?.leave()
}

console.log(JSON.stringify({ port: server.port }))
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop)
