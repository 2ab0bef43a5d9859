import { printable } from '@wirestack/core'
import { type Advice, throughput } from './advice.ts'
import { formatLink } from './link.ts'
import type { Result } from './measure.ts'

/** All that `wirestack bench` found. `--json` prints it as it is. */
export interface Report {
  source: string
  engine: string
  runtime: string
  /** How many messages were measured, and how many were read to choose them. */
  messages: number
  messagesRead: number
  isWholeFile: boolean
  jsonBytesPerMessage: number
  burst: number
  /** In bits per second. */
  link: number
  results: Result[]
  recommendation: Advice
}

export function formatRate(rate: number): string {
  return Number(rate.toPrecision(3)).toLocaleString('en-US')
}

export function summary(report: Report): string[] {
  const { source, messages, messagesRead, isWholeFile, jsonBytesPerMessage, engine, runtime, burst } = report
  const sampled =
    messages < messagesRead || !isWholeFile ? `, sampled from ${isWholeFile ? 'all' : 'the first'} ${messagesRead}` : ''
  return [
    `${printable(source)}: ${messages} messages${sampled}, ${jsonBytesPerMessage.toFixed(0)} bytes each as JSON`,
    `Engine: ${engine} on ${runtime}. A flush after every ${burst === 1 ? 'message' : `${burst} messages`}. Rates are messages per second.`,
  ]
}

/** The header, and a row for each stack. The first two columns are text, and the others are numbers. */
export function table({ results, link }: Report): string[][] {
  return [
    ['stack', 'mode', 'bytes/msg', 'ratio', 'encode', 'decode', `at ${formatLink(link)}`],
    ...results.map((result) => [
      printable(result.spec),
      result.mode,
      result.bytesPerMessage.toFixed(1),
      result.ratio.toFixed(2),
      ...[result.encodeRate, result.decodeRate, throughput(result, link)].map(formatRate),
    ]),
  ]
}

/** The sentences before and after the recommended code. */
export function verdict({ link, recommendation }: Report): [before: string, after: string] {
  const { spec, messagesPerSecond, limitedBy, breakEven } = recommendation
  return [
    `Recommended for ${formatLink(link)}: ${printable(spec)} (${formatRate(messagesPerSecond)} messages/s, limited by the ${limitedBy})`,
    breakEven === null
      ? 'To learn where compression stops paying, measure a compressed and an uncompressed stack together.'
      : breakEven === 0
        ? 'Compression does not pay for these messages at any link speed.'
        : `Compression stops paying above about ${formatLink(breakEven)}.`,
  ]
}

export function toText(report: Report): string {
  const rows = table(report)
  const widths = rows[0].map((_cell, column) => Math.max(...rows.map((row) => row[column].length)))
  const lines = rows.map((row) =>
    row.map((cell, i) => (i < 2 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '),
  )
  const [before, after] = verdict(report)
  const code = report.recommendation.code.split('\n').map((line) => line && `  ${printable(line)}`)
  return [...summary(report), '', ...lines, '', before, '', ...code, '', after, ''].join('\n')
}
