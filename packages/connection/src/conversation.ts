import type { Host } from './host.ts'
import type { Receiver } from './receiving/receiver.ts'
import { type Facts, SEND_GAP_MS } from './stay-open.ts'

type Input = Pick<Receiver<unknown>, 'messages' | 'hasProtocol' | 'finishMessage' | 'lastValueAt' | 'timeValues'>

/** The hosts on whose socket an earlier channel has given a value. */
const HAVE_READ: WeakSet<Host> = /* @__PURE__ */ new WeakSet()

/** What the program has read on a channel, and whether it has answered. `stayOpen` judges by these facts. */
export class Conversation {
  readonly #host: Host
  readonly #input: Input
  #hasUsedReceive: boolean = false
  /** The number of the last message that `receive()` gave, until something is sent. */
  #unanswered: number | undefined
  /** How many messages had been read at the last send. */
  #answered: number = 0

  constructor(host: Host, input: Input) {
    this.#host = host
    this.#input = input
    if (host.hasDialled && host.isHandlerRunning) input.timeValues()
  }

  /** True if the program has been given a value. RPC traffic does not count. */
  get hasRead(): boolean {
    return !this.#input.hasProtocol && (this.#input.messages > 0 || HAVE_READ.has(this.#host))
  }

  /** True if the handler is running, and has sent nothing since a value that the server's end followed closely. */
  owesAnswer(endedAt: number): boolean {
    const { isHandlerRunning, hasRead, silenceBeforeEnd } = this.facts(endedAt)
    return isHandlerRunning && hasRead && this.#answered < this.#input.messages && silenceBeforeEnd <= SEND_GAP_MS
  }

  /** `endedAt` is the time of the peer's end. */
  facts(
    endedAt: number,
  ): Pick<
    Facts,
    'isHandlerRunning' | 'hasRead' | 'hasUsedReceive' | 'isUnanswered' | 'hasDialled' | 'silenceBeforeEnd'
  > {
    const { hasProtocol, messages, lastValueAt = endedAt } = this.#input
    return {
      isHandlerRunning: this.#host.isHandlerRunning,
      hasRead: this.hasRead,
      hasUsedReceive: this.#hasUsedReceive && !hasProtocol,
      isUnanswered: this.#unanswered === messages && !hasProtocol,
      hasDialled: this.#host.hasDialled === true,
      silenceBeforeEnd: endedAt - lastValueAt,
    }
  }

  /** `receive()` has given a value. */
  onReceive(): void {
    this.#unanswered = this.#input.messages
    this.#hasUsedReceive ||= !this.#host.isHandlerRunning
    if (this.#hasUsedReceive && this.#host.hasDialled) this.#input.timeValues()
  }

  onSend(): void {
    this.#answered = this.#input.messages
    if (this.#unanswered === this.#input.messages) this.#input.finishMessage()
    this.#unanswered = undefined
  }

  /** The channel is over, but another may carry on with the same socket and the same handler. */
  onOver(): void {
    if (this.hasRead) HAVE_READ.add(this.#host)
  }
}
