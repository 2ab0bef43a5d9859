import { checkOptions, type DecodeOptions, integer, ofType, type Rule, type Rules } from '@wirestack/core'

/** The options of `channel`. Times are in milliseconds, and `Infinity` turns a timer off. */
export interface ChannelOptions extends DecodeOptions {
  /**
   * The most bad messages to skip in each `badMessageWindow`. One more fails the channel. Default 100. `Infinity` means
   * no limit.
   */
  maxBadMessages?: number | undefined
  /** The time over which `maxBadMessages` are counted. Default 60 seconds. */
  badMessageWindow?: number | undefined
  /** The most bytes that may wait to be sent before `send` refuses with `TOO_LARGE`. Default 16 MiB. */
  maxQueuedBytes?: number | undefined
  /** How long a frame that has begun may take to arrive. Default 5 minutes. */
  frameTimeout?: number | undefined
  /** Fails the channel if no byte passes in either direction for this long. Default `Infinity`. */
  idleTimeout?: number | undefined
  /**
   * Fails the channel if no byte arrives for this long while it is reading. What you send does not count, so this finds
   * a frozen peer. Default `Infinity`.
   */
  receiveTimeout?: number | undefined
  /**
   * Fails the channel if both directions are blocked for this long, because both ends are sending and neither is
   * reading. Default `Infinity`.
   */
  stallTimeout?: number | undefined
  /**
   * Fails the channel if the peer has finished sending, and a handler that has read a message then sends nothing for
   * this long. The default is a minute, or `closeTimeout` if that is longer.
   */
  answerTimeout?: number | undefined
  /** How long closing waits for a peer that takes no bytes. Default 10 seconds. */
  closeTimeout?: number | undefined
  /** How long after the last send the compressor's memory is given back. Default 1 second. */
  releaseAfter?: number | undefined
  /**
   * Keeps sending open after the peer has finished, until `close()`. Otherwise the channel ends its side once no answer
   * is on its way. The default is a Node Duplex's own `allowHalfOpen`, and false for other transports.
   */
  allowHalfOpen?: boolean | undefined
  /** Sends WebSocket messages as text, which some peers insist on. The stack must write text. Default false. */
  text?: boolean | undefined
  /**
   * Aborting this signal drops the connection at once, and pending calls reject with its reason. By default there is
   * none.
   */
  signal?: AbortSignal | undefined
}

/** The options, checked and complete. */
export type Settings = ChannelOptions &
  Record<Exclude<keyof ChannelOptions, 'onBadMessage' | 'signal' | 'allowHalfOpen' | 'text' | 'answerTimeout'>, number>

/** A time in milliseconds. Timers overflow at 2^31, and would then fire at once. */
export const DURATION: Rule = [
  'milliseconds above 0 and below 2^31, or Infinity',
  (value) => value === Infinity || (typeof value === 'number' && value > 0 && value < 2 ** 31),
]

export const SIGNAL: Rule = ['an AbortSignal', (value) => typeof (value as AbortSignal | null)?.aborted === 'boolean']

/** A count that `Infinity` turns off. */
export function limit(min: number): Rule {
  const [expected, accepts] = integer(min)
  return [`${expected}, or Infinity`, (value) => value === Infinity || accepts(value)]
}

export const CHANNEL_RULES: Rules<Omit<ChannelOptions, 'text'>> = {
  onBadMessage: ofType('function'),
  maxBadMessages: limit(0),
  badMessageWindow: DURATION,
  maxQueuedBytes: limit(1),
  frameTimeout: DURATION,
  idleTimeout: DURATION,
  receiveTimeout: DURATION,
  stallTimeout: DURATION,
  answerTimeout: DURATION,
  closeTimeout: DURATION,
  releaseAfter: DURATION,
  allowHalfOpen: ofType('boolean'),
  signal: SIGNAL,
}

const DEFAULTS: Settings = {
  maxBadMessages: 100,
  badMessageWindow: 60_000,
  maxQueuedBytes: 16 * 1024 * 1024,
  frameTimeout: 300_000,
  idleTimeout: Infinity,
  receiveTimeout: Infinity,
  stallTimeout: Infinity,
  closeTimeout: 10_000,
  releaseAfter: 1000,
}

/** `inherited` stands in for the options that are left out. With none given, channels share that one object. */
export function settingsOf(options: ChannelOptions, inherited: Settings = DEFAULTS): Settings {
  checkOptions('channel', options, { ...CHANNEL_RULES, text: ofType('boolean') })
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return given.length === 0 ? inherited : { ...inherited, ...Object.fromEntries(given) }
}
