import { printable } from '@wirestack/core'
import type { Advice } from './advice.ts'
import { choose, chooseByMode, throughput } from './choice.ts'
import { formatRate } from './figures.ts'
import { formatLink } from './link.ts'
import type { Mode, Result } from './measure.ts'
import { describePayoff } from './payoff.ts'
import { describePeer } from './peer.ts'
import { explainFaster } from './reason.ts'

/** All that `wirestack bench` found. `--json` prints it as it is. */
export interface Report {
  source: string
  engine: string
  runtime: string
  hasZstd: boolean
  /** How many messages were measured, and how many were read to choose them. */
  messages: number
  messagesRead: number
  isWholeFile: boolean
  jsonBytesPerMessage: number
  burst: number
  /** In bits per second. */
  link: number
  /** How many times each stack was timed. */
  rounds: number
  results: Result[]
  recommendation: Advice
}

/** The stack to pick in one mode. */
export interface ModePick {
  mode: Mode
  /** Its name and its speed on the link. */
  pick: string
  /** Which stack of the mode is faster, if one is, and why that lost. */
  note: string | undefined
}

export const MODES_HEADING: string = 'The stack to pick in each mode'

/** What was measured, and on what. */
export function summary(report: Report): string[] {
  const { source, messages, messagesRead, isWholeFile, jsonBytesPerMessage, engine, runtime, burst } = report
  const sampled =
    messages < messagesRead || !isWholeFile ? `, sampled from ${isWholeFile ? 'all' : 'the first'} ${messagesRead}` : ''
  const size = `${jsonBytesPerMessage.toFixed(0)} bytes`
  return [
    `${printable(source)}: ${messages === 1 ? `1 message${sampled}, ${size}` : `${messages} messages${sampled}, on average ${size}`} as JSON`,
    `Engine: ${engine} deflate on ${runtime}${report.hasZstd ? '' : ', which has no zstd (Node 22.15 and later do)'}.`,
    `The encoder is flushed after every ${burst === 1 ? 'message' : `${burst} messages`}.`,
  ]
}

/** What the table's columns mean. */
export function columnKey({ link, rounds }: Report): [column: string, meaning: string][] {
  return [
    ['ratio', 'The size as JSON, divided by the size on the wire (bytes/msg).'],
    ['encode, decode', `Messages per second on one core, the median of ${rounds} rounds.`],
    ['spread', 'How far those two rates may be off, either way.'],
    ['p99', 'Microseconds within which 99 in 100 single messages are encoded and decoded.'],
    [`at ${formatLink(link)}`, 'Messages per second at the slowest of encoder, link and decoder.'],
  ]
}

/** The index in `results` of the recommended stack. Its spec would not do, since a spec can be given twice. */
export function recommendedIndex({ results, link }: Report): number {
  return results.indexOf(choose(results, link).winner)
}

/** The header, and a row for each stack. The first two columns are text, and the others are numbers. */
export function table({ results, link }: Report): string[][] {
  return [
    ['stack', 'mode', 'bytes/msg', 'ratio', 'encode', 'decode', 'spread', 'p99', `at ${formatLink(link)}`],
    ...results.map((result) => [
      printable(result.spec),
      result.mode,
      result.bytesPerMessage.toFixed(1),
      result.ratio.toFixed(2),
      formatRate(result.encodeRate),
      formatRate(result.decodeRate),
      `${Math.ceil(Math.max(result.encodeSpread, result.decodeSpread) * 100)}%`,
      formatRate(result.p99Microseconds),
      formatRate(throughput(result, link)),
    ]),
  ]
}

/** The recommendation and its reason. */
export function verdict({ link, recommendation }: Report): string[] {
  const { spec, messagesPerSecond, limitedBy, reason } = recommendation
  return [
    `Recommended for ${formatLink(link)}: ${printable(spec)} (${formatRate(messagesPerSecond)} messages/s, limited by the ${limitedBy})`,
    `Why: ${printable(reason)}`,
  ]
}

export function modePicks({ results, link }: Report): ModePick[] {
  return chooseByMode(results, link).map(([mode, choice]) => {
    const ofMode = results.filter((result) => result.mode === mode)
    const note = explainFaster(choice, ofMode, link)
    const pick = `${printable(choice.winner.spec)} (${formatRate(throughput(choice.winner, link))} messages/s)`
    return { mode, pick, note: note && printable(note) }
  })
}

/** The closing paragraphs: what stream mode asks of the peer, and on which links compression pays. */
export function caveats({ results, link, recommendation }: Report): string[] {
  return [describePeer(results, link), describePayoff(results, link, recommendation.breakEven)]
    .filter((paragraph) => paragraph !== undefined)
    .map(printable)
}
