import type { Channel } from '@wirestack/connection'
import type { Dialect } from './dialects.ts'
import type { Shutdown } from './shutdown.ts'
import { ABORT, NEXT } from './streams/enumerable.ts'
import type { Producers } from './streams/producers.ts'
import type { AnyApi, Handlers, RpcOptions, RpcPeer } from './types.ts'

/** What all the invocations of one peer's handlers have in common. */
export class Responder {
  readonly channel: Pick<Channel, 'signal'>
  readonly peer: RpcPeer
  readonly methods: Handlers<AnyApi>
  readonly intercept: RpcOptions['intercept']
  readonly dialect: Dialect | undefined
  readonly onError: (error: unknown, method?: string) => void
  readonly producers: Producers
  readonly shutdown: Pick<Shutdown, 'hasBegun' | 'hasCaughtUp' | 'isStreaming'>
  /** Under a dialect, every open request by its id. */
  readonly cancellable: Map<unknown, { cancel(): void }> = new Map()

  constructor(
    channel: Pick<Channel, 'signal'>,
    peer: RpcPeer,
    producers: Producers,
    shutdown: Shutdown,
    dialect: Dialect | undefined,
    onError: (error: unknown, method?: string) => void,
    { methods = {}, intercept }: RpcOptions,
  ) {
    this.channel = channel
    this.peer = peer
    this.methods = methods
    this.intercept = intercept
    this.dialect = dialect
    this.onError = onError
    this.producers = producers
    this.shutdown = shutdown
  }

  /** True for a request about one of our streams. A method of the user's with the same name comes first. */
  isAboutStream(method: string): boolean {
    return (method === NEXT || method === ABORT) && !Object.hasOwn(this.methods, method)
  }
}
