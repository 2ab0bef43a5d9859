// Passing a transport on, to another channel or back to the user, with no byte lost or repeated.

import { afterBurst, WireError } from '@wirestack/core'
import { closedError, type LifeCycle } from './life-cycle.ts'
import type { Receiver } from './receiving/receiver.ts'
import type { Sender } from './sending/sender.ts'
import type { WriteQueue } from './sending/write-queue.ts'
import type { ChannelTransport } from './transports/given.ts'
import type { Transport } from './transports/transport.ts'

/** What it takes of the channel that has the transport now. */
export interface Holder {
  readonly life: LifeCycle
  readonly queue: Pick<WriteQueue, 'isIdle'>
  readonly transport: Pick<Transport, 'giveBack'>
  readonly sender: Pick<Sender<unknown>, 'isMidStream' | 'flush'>
  readonly receiver: Pick<Receiver<unknown>, 'hasProtocol' | 'rest' | 'serve'>
}

/** The input that belongs to whoever has the transport next. Throws if that cannot be told apart. */
export function unreadOrRefuse({ life, sender, receiver }: Holder): Uint8Array[] {
  const refusal = (problem: string): WireError => new WireError('BAD_STACK', 'channel', `cannot detach ${problem}`)
  if (life.isOver && !life.isDelivering) return []
  if (receiver.hasProtocol)
    throw refusal('while rpc() is reading; negotiate with send() and receive() before you call rpc()')
  const { rest } = receiver
  if (rest && !sender.isMidStream) return rest
  throw refusal(
    'in the middle of a compressed stream or a document; switch stacks before that begins, or compress each message',
  )
}

/** Flushes, and gives the transport back. `onLetGo` is called at that very moment. If it rejects, the channel carries on. */
export async function detach(holder: Holder, onLetGo: () => void): Promise<ChannelTransport> {
  const { life, queue, transport, sender, receiver } = holder
  if (life.sending !== 'open') throw closedError('cannot detach a channel that is not open', life.sendError)
  unreadOrRefuse(holder)
  life.on('detach')
  try {
    await sender.flush()
    // A refusal in this burst may yet fail the channel.
    while (!queue.isIdle) await new Promise<void>(afterBurst)
    if ((life.sending as string) !== 'detaching') throw closedError('cannot detach', life.sendError)
    const given = transport.giveBack(unreadOrRefuse(holder))
    life.on('letGo')
    onLetGo()
    return given
  } finally {
    life.on('keep')
    receiver.serve()
  }
}
