import type { Socket } from 'node:net'
import type { Budget } from '../budget.ts'
import type { Channel } from '../channel-types.ts'
import { Connection } from '../connection.ts'
import { deferred } from '../promises.ts'
import type { Settings } from '../settings.ts'
import type { ChannelLayer } from '../stacks.ts'
import { type Host, Tenancy } from '../tenancy.ts'
import { reset } from '../transports/tcp.ts'

/** Runs for each new connection. If it throws or rejects, that connection ends as a failure, and no other. */
export type ChannelHandler<Receive, Send = Receive> = (
  channel: Channel<Receive, Send, Socket>,
  socket: Socket,
) => unknown

interface Service {
  readonly layer: ChannelLayer<unknown>
  readonly settings: Settings
  readonly budget: Budget
  readonly handler: ChannelHandler<unknown>
  onError(error: unknown): void
}

/**
 * Runs the handler on a socket, and reports each error once, whether it ended the handler, the connection or both.
 * It resolves to what ended the connection, which may have passed through several channels or have been detached.
 */
export function serve(socket: Socket, { layer, settings, budget, handler, onError }: Service): Promise<unknown> {
  const over = deferred<unknown>()
  let reported: { error: unknown } | undefined

  function reportOnce(error: unknown): void {
    if (reported && reported.error === error) return
    reported = { error }
    onError(error)
  }

  const host: Host = {
    budget,
    settings,
    isHandlerRunning: true,
    onOver(fault) {
      if (fault !== undefined) reportOnce(fault)
      over.resolve(fault)
    },
  }
  Tenancy.lend(socket, host)
  // These two matter once the socket has been detached.
  socket.on('error', (error) => Tenancy.holderOf(socket) || socket.listenerCount('error') > 1 || reportOnce(error))
  socket.on('close', () => Tenancy.holderOf(socket) || over.resolve(undefined))

  const channel = new Connection(socket, layer, {}) as Channel as Channel<unknown, unknown, Socket>
  new Promise((resolve) => resolve(handler(channel, socket)))
    .catch((error) => {
      const holder = Tenancy.holderOf(socket)
      if (holder) holder.life.on('throw', error)
      else reset(socket)
      reportOnce(error)
    })
    .finally(() => {
      host.isHandlerRunning = false
      Tenancy.holderOf(socket)?.reconsiderSoon()
    })
  return over.promise
}
