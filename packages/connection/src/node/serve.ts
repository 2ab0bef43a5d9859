import type { Socket } from 'node:net'
import type { Budget } from '../budget.ts'
import type { Channel } from '../channel-types.ts'
import { Connection, HOLDERS } from '../connection.ts'
import { HOSTS } from '../host.ts'
import { deferred } from '../promises.ts'
import { isAbortBy } from '../report.ts'
import type { Settings } from '../settings.ts'
import type { ChannelLayer } from '../stacks.ts'
import { reset } from '../transports/tcp.ts'

/**
 * A function that runs for each new connection. If it throws or rejects, that connection ends as a failure. Other
 * connections carry on.
 */
export type ChannelHandler<Receive, Send = Receive> = (
  channel: Channel<Receive, Send, Socket>,
  socket: Socket,
) => unknown

interface Service {
  readonly layer: ChannelLayer<unknown>
  readonly settings: Settings
  readonly budget: Budget
  readonly hasDialled?: boolean
  readonly handler: ChannelHandler<unknown>
  onError(error: unknown): void
}

/**
 * Runs the handler on a socket, and reports each error once, whether it ended the handler, the connection or both.
 * It resolves as `closed` does, for a connection that may have passed through several channels or have been detached.
 */
export function serve(
  socket: Socket,
  { layer, settings, budget, hasDialled, handler, onError }: Service,
): Promise<unknown> {
  const closed = deferred<unknown>()
  let reported: { error: unknown } | undefined

  function reportOnce(error: unknown): void {
    if (reported && reported.error === error) return
    reported = { error }
    // A handler that its channel's signal has stopped did as it was told. The peer still sees a failure.
    if (!isAbortBy(HOLDERS.get(socket)?.signal.reason, error)) onError(error)
  }

  const host = {
    budget,
    settings,
    hasDialled,
    isHandlerRunning: true,
    onClosed: closed.resolve,
    onOver: (fault: unknown) => void (fault === undefined || reportOnce(fault)),
  }
  HOSTS.set(socket, host)
  // These two matter once the socket has been detached.
  socket.on('error', (error) => HOLDERS.has(socket) || socket.listenerCount('error') > 1 || reportOnce(error))
  socket.on('close', () => HOLDERS.has(socket) || closed.resolve(undefined))

  const channel = new Connection(socket, layer, {}) as Channel as Channel<unknown, unknown, Socket>
  new Promise((resolve) => resolve(handler(channel, socket)))
    .catch((error) => {
      const holder = HOLDERS.get(socket)
      if (holder) holder.onHostEvent('throw', error)
      else reset(socket)
      reportOnce(error)
    })
    .finally(() => {
      host.isHandlerRunning = false
      HOLDERS.get(socket)?.onHandlerEnd()
    })
  return closed.promise
}
