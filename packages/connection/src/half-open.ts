import { afterBurst, WireError } from '@wirestack/core'
import type { Conversation } from './conversation.ts'
import { Deadline } from './deadline.ts'
import type { LifeCycle } from './life-cycle.ts'
import type { Receiver } from './receiving/receiver.ts'
import type { Sender } from './sending/sender.ts'
import type { Settings } from './settings.ts'
import { stayOpen } from './stay-open.ts'
import type { Abilities } from './transports/transport.ts'

/** How often to check that a peer which has finished is still there. */
const CHECK_MS: number = 1000

/** Where the facts come from. */
interface Witnesses {
  readonly conversation: Pick<Conversation, 'facts' | 'owesAnswer'>
  readonly receiver: Pick<Receiver<unknown>, 'worker' | 'messages' | 'peek'>
  readonly sender: Pick<Sender<unknown>, 'progress' | 'isAllOut'>
  readonly transport: Pick<Abilities, 'allowsHalfOpen' | 'check'>
}

/** Once no more input is wanted or coming, gathers the facts for `stayOpen`, and ends our side when that says so. */
export class HalfOpen {
  readonly #life: LifeCycle
  readonly #settings: Settings
  readonly #witnesses: Witnesses
  readonly #deadline: Deadline = new Deadline(() => this.#review())
  /** A peer that has finished may since have gone, and RPC handlers that wait for it send nothing that would show that. */
  readonly #peerCheck: Deadline = new Deadline(() => this.#checkPeer(), false)
  readonly #endedAt: number = performance.now()
  #readAt: number = this.#endedAt
  #sentAt: number = this.#endedAt
  /** The counts at the last review. */
  #last: { reads: number; sends: number } | undefined
  #isDue: boolean = false

  constructor(life: LifeCycle, settings: Settings, witnesses: Witnesses) {
    this.#life = life
    this.#settings = settings
    this.#witnesses = witnesses
  }

  get owesAnswer(): boolean {
    return this.#witnesses.conversation.owesAnswer(this.#endedAt)
  }

  /** The facts may have changed. It waits out the burst, so that code which follows a reader's loop can still answer. */
  recheck(): void {
    if (this.#life.isOver) {
      this.#deadline.stop()
      this.#peerCheck.stop()
    } else if (!this.#isDue) {
      this.#isDue = true
      afterBurst(() => {
        this.#isDue = false
        this.#review()
      })
    }
  }

  #review(): void {
    const life = this.#life
    if (life.isOver) return
    const { conversation, receiver, transport } = this.#witnesses
    const { closeTimeout, answerTimeout = Math.max(60_000, closeTimeout) } = this.#settings
    const { worker } = receiver
    const allowHalfOpen = (this.#settings.allowHalfOpen ?? transport.allowsHalfOpen) && !life.fault
    // A loop that is still open has yet to read the end.
    const next = worker || (allowHalfOpen && !life.isServerClosing) ? 'value' : receiver.peek()
    const now = this.#noteProgress()
    const { openFor, thenFails, closedIn } = stayOpen({
      ...conversation.facts(this.#endedAt),
      isReaderAtWork: worker === 'protocol' || (worker === 'loop' && life.isDelivering),
      allowHalfOpen,
      isServerClosing: life.isServerClosing,
      hasUnread: next === 'value',
      sinceEnd: now - this.#endedAt,
      sinceRead: now - this.#readAt,
      sinceSend: now - this.#sentAt,
      answerTimeout,
      closeTimeout,
    })
    if (worker === 'protocol' && !this.#peerCheck.isRunning) this.#peerCheck.restart(CHECK_MS)
    this.#deadline.restart(openFor <= 0 ? Infinity : Math.min(openFor, closedIn > 0 ? closedIn : Infinity))

    // A side that the program has ended will soon be over, and how that goes is for `closed` to say.
    const isOpen = life.sending === 'open'
    const fault = life.fault ?? (typeof next === 'object' ? next : undefined)
    if (openFor > 0) {
      if (closedIn <= 0 && isOpen) life.announceClosed(fault)
    } else if (isOpen && fault) life.on('abort', fault.error)
    else if (isOpen && thenFails) {
      const problem = `the peer has finished, and the handler has neither sent nor returned within answerTimeout (${answerTimeout} ms); return when channel.signal aborts, or raise the timeout`
      life.on('abort', new WireError('TIMEOUT', 'channel', problem))
    } else life.on('follow')
  }

  /** Notes the time of any read or send since the last review, and gives that time. */
  #noteProgress(): number {
    const { receiver, sender } = this.#witnesses
    const now = performance.now()
    const last = this.#last
    if (last && receiver.messages !== last.reads) this.#readAt = now
    if (last && (sender.progress !== last.sends || !sender.isAllOut)) this.#sentAt = now
    this.#last = { reads: receiver.messages, sends: sender.progress }
    return now
  }

  #checkPeer(): void {
    const { receiver, transport } = this.#witnesses
    if (this.#life.sending !== 'open' || receiver.worker !== 'protocol') return
    this.#peerCheck.restart(CHECK_MS)
    transport.check?.()
  }
}
