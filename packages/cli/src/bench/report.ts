import { printable } from '@wirestack/core'
import type { Advice } from './advice.ts'
import { throughput } from './choice.ts'
import { formatLink } from './link.ts'
import type { Result } from './measure.ts'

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

export function formatRate(rate: number): string {
  return Number(rate.toPrecision(3)).toLocaleString('en-US')
}

export function summary(report: Report): string[] {
  const { source, messages, messagesRead, isWholeFile, jsonBytesPerMessage, engine, runtime, burst, rounds } = report
  const sampled =
    messages < messagesRead || !isWholeFile ? `, sampled from ${isWholeFile ? 'all' : 'the first'} ${messagesRead}` : ''
  return [
    `${printable(source)}: ${messages} messages${sampled}, ${jsonBytesPerMessage.toFixed(0)} bytes each as JSON`,
    `Engine: ${engine} on ${runtime}${report.hasZstd ? '' : ', which has no zstd (Node 22.15 and later do)'}. A flush after every ${burst === 1 ? 'message' : `${burst} messages`}.`,
    `Rates are messages per second, the median of ${rounds} alternating rounds. The spread is how far their timings differ.`,
    '99 in 100 single messages are encoded and decoded within the p99, in microseconds.',
  ]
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

/** The sentences before and after the recommended code. */
export function verdict({ link, recommendation }: Report): [before: string[], after: string] {
  const { spec, messagesPerSecond, limitedBy, breakEven, reason } = recommendation
  return [
    [
      `Recommended for ${formatLink(link)}: ${printable(spec)} (${formatRate(messagesPerSecond)} messages/s, limited by the ${limitedBy})`,
      `Why: ${printable(reason)}`,
    ],
    breakEven === null
      ? 'To learn where compression stops paying, measure a compressed and an uncompressed stack together.'
      : breakEven === 0
        ? 'Compression does not pay for these messages at any link speed.'
        : `Compression stops paying above about ${formatLink(breakEven)}.`,
  ]
}

/** For each mode: its name, its best stack, and that stack's speed on the link. */
export function modeRows({ results, link, recommendation }: Report): string[][] {
  return Object.entries(recommendation.bestByMode).map(([mode, best]) => {
    const result = results.find(({ spec }) => spec === best) as Result
    return [mode, printable(best), `${formatRate(throughput(result, link))} messages/s`]
  })
}

/** Rows as lines, with the first two columns to the left and the others to the right. */
function align(rows: string[][]): string[] {
  const widths = rows[0].map((_cell, column) => Math.max(...rows.map((row) => row[column].length)))
  return rows.map((row) => row.map((cell, i) => (i < 2 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '))
}

export function toText(report: Report): string {
  const { results, recommendation } = report
  const lines = align(table(report)).map(
    (line, i) => `${results[i - 1]?.spec === recommendation.spec ? '*' : ' '} ${line}`,
  )
  const [before, after] = verdict(report)
  const code = recommendation.code.split('\n').map((line) => line && `  ${printable(line)}`)
  const modes = ['The best of each mode:', ...align(modeRows(report)).map((line) => `  ${line}`)]
  return `${[summary(report), lines, before, code, modes, [after]].map((part) => part.join('\n')).join('\n\n')}\n`
}
