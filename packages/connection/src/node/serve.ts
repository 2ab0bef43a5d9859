import type { Socket } from 'node:net'
import type { Channel } from '../channel.ts'
import type { Connection } from '../connection.ts'

/** Runs for each new connection. If it throws or rejects, that connection is closed, and no other. */
export type ChannelHandler<T> = (channel: Channel<T>, socket: Socket) => unknown

/** Runs the handler, and reports each error once, whether it ended the handler, the connection or both. */
export function serve<T>(
  connection: Connection<T>,
  socket: Socket,
  handler: ChannelHandler<T>,
  onError: (error: unknown) => void,
): void {
  let reported: { error: unknown } | undefined

  function once(error: unknown): void {
    if (reported && reported.error === error) return
    reported = { error }
    onError(error)
  }

  connection.closed.then((error) => error !== undefined && once(error))
  new Promise((resolve) => resolve(handler(connection, socket))).catch((error) => {
    connection.close()
    once(error)
  })
}
