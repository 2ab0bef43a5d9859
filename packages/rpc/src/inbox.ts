import { type Fault, type Port, type Reader, report } from '@wirestack/connection'
import { describe, reason, WireError } from '@wirestack/core'
import type { Calls } from './calls.ts'
import { BUSY, isJsonRpc, isResponse, MAX_BATCH, PARSE_ERROR, toRpcError } from './protocol.ts'
import type { Requests } from './requests.ts'
import type { Shutdown } from './shutdown.ts'
import type { Consumers } from './streams/consumers.ts'
import type { RpcOptions } from './types.ts'

interface Hooks {
  onError(error: unknown): void
  readonly onNoise: RpcOptions['onNoise']
}

/** Reads the channel. It passes each answer to our calls, and each request on towards its handler. */
export class Inbox implements Reader {
  readonly #port: Pick<Port, 'resume' | 'countBadMessage'>
  readonly #calls: Calls
  readonly #consumers: Pick<Consumers, 'onInputEnd'>
  readonly #requests: Requests
  readonly #shutdown: Shutdown
  readonly #hooks: Hooks
  /** True while the user's code must run before we take another message. At first that is the caller of `rpc`. */
  #isWaitingForUser: boolean = true
  #hasEnded: boolean = false
  /** If the two ends have different stacks, this is all that says why the peer hung up. */
  #lastBadMessage: string | undefined

  constructor(
    port: Pick<Port, 'resume' | 'countBadMessage'>,
    calls: Calls,
    consumers: Pick<Consumers, 'onInputEnd'>,
    requests: Requests,
    shutdown: Shutdown,
    hooks: Hooks,
  ) {
    this.#port = port
    this.#calls = calls
    this.#consumers = consumers
    this.#requests = requests
    this.#shutdown = shutdown
    this.#hooks = hooks
    queueMicrotask(() => {
      this.#isWaitingForUser = false
      port.resume()
    })
  }

  get wantsMore(): boolean {
    return !this.#isWaitingForUser && this.#requests.hasRoom
  }

  get isAtWork(): boolean {
    return !this.#hasEnded || this.#isWaitingForUser || !this.#requests.isIdle
  }

  get stuckBytes(): number {
    return this.#requests.stuckBytes
  }

  needsInput(): boolean {
    return this.#shutdown.needsInput()
  }

  onCaughtUp(): void {
    this.#shutdown.onCaughtUp()
    this.#calls.closeToPlainCalls(this.#closure(undefined))
  }

  onMessage(message: unknown, size: number, weight: number): void {
    const { onNoise } = this.#hooks
    if (onNoise && !this.#isForUs(message)) {
      const problem = `got ${describe(message)}, which is not JSON-RPC`
      report(onNoise, new WireError('BAD_MESSAGE', 'rpc', problem, { cause: message }))
      return
    }
    // Noise that the conversation has outlived does not explain a later end.
    if (onNoise) this.#lastBadMessage = undefined
    if (Array.isArray(message) && message.length > MAX_BATCH) this.#requests.refuseUnread(BUSY)
    else if (Array.isArray(message) && message.length > 0) {
      const requests = message.filter((member) => !this.#takeResponse(member, Math.ceil(weight / message.length)))
      if (requests.length > 0) this.#takeRequests(requests, true, size, weight)
    } else if (!this.#takeResponse(message, weight)) this.#takeRequests([message], false, size, weight)
  }

  onBadMessage(error: WireError): 'noise' | 'answered' | undefined {
    const { onNoise } = this.#hooks
    if (this.#shutdown.hasCaughtUp) return 'noise'
    this.#lastBadMessage = error.message
    if (error.code !== 'BAD_MESSAGE') return undefined
    if (onNoise) report(onNoise, error)
    else this.#requests.refuseUnread(PARSE_ERROR)
    return onNoise ? 'noise' : 'answered'
  }

  onEnd(fault: Fault | undefined): void {
    const makeError = this.#closure(fault)
    this.#hasEnded = true
    this.#calls.close(makeError)
    this.#consumers.onInputEnd()
    this.#requests.endStreams(makeError)
  }

  onLoss(error: unknown): void {
    this.#requests.endStreams(() => error)
  }

  onQuit(): void {
    this.#requests.quit()
  }

  /** Makes the error of a call that can get no answer. */
  #closure(fault: Fault | undefined): () => WireError {
    const hint = this.#lastBadMessage ? `, after a bad message: ${this.#lastBadMessage}` : ''
    const problem = `the connection has closed${hint}${fault ? `: ${reason(fault.error)}` : ''}`
    return () => new WireError('CLOSED', 'rpc', problem, { cause: fault?.error })
  }

  #isForUs(message: unknown): boolean {
    const isOurs = (member: unknown): boolean =>
      isJsonRpc(member) || (isResponse(member) && this.#calls.knows(member.id))
    return Array.isArray(message) ? message.some(isOurs) : isOurs(message)
  }

  /** False if the message is no response. */
  #takeResponse(message: unknown, weight: number): boolean {
    if (!isResponse(message)) return false
    if (this.#calls.knows(message.id)) this.#calls.settle(message, weight)
    else {
      const problem = `got an answer with the id ${describe(message.id)}, which no call has`
      const stray = new WireError('BAD_MESSAGE', 'rpc', problem)
      this.#port.countBadMessage(stray)
      this.#hooks.onError(message.error ? toRpcError(message.error) : stray)
    }
    return true
  }

  /** Code that awaits a call runs before the handler of any message that came after the call's answer. */
  #takeRequests(messages: unknown[], isBatch: boolean, size: number, weight: number): void {
    const afterCallers = this.#calls.takeWaitForCallers()
    if (!afterCallers) {
      this.#requests.add(messages, isBatch, size, weight)
      return
    }
    this.#isWaitingForUser = true
    afterCallers(() => {
      this.#isWaitingForUser = false
      this.#requests.add(messages, isBatch, size, weight)
      this.#port.resume()
    })
  }
}
