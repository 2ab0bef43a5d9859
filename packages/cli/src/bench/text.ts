import { printable } from '@wirestack/core'
import {
  caveats,
  columnKey,
  MODES_HEADING,
  modePicks,
  type Report,
  recommendedIndex,
  summary,
  table,
  verdict,
} from './report.ts'

/** Breaks text between words, to fit `columns`. The first line starts with `label`, and the others are indented to match. */
function wrap(text: string, columns: number, label: string = ''): string[] {
  const lines: string[] = []
  // A number stays with its unit.
  for (const word of text.split(/ (?!messages\/s|[kMG]?bit\/s)/)) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && label.length + longer.length <= columns) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines.map((line, i) => (i === 0 ? label : ' '.repeat(label.length)) + line)
}

/** Terms, each with its paragraphs beside it. */
function definitions(entries: string[][], columns: number): string[] {
  const width = Math.max(...entries.map(([term]) => term.length))
  return entries.flatMap(([term, ...texts]) =>
    texts.flatMap((text, i) => wrap(text, columns, `  ${(i === 0 ? term : '').padEnd(width)}  `)),
  )
}

/** The table. A name that would make its row wider than `columns` gets a line of its own, above its figures. */
function tableLines(report: Report, columns: number): string[] {
  const rows = table(report)
  const marked = recommendedIndex(report) + 1
  const widths = rows[0].map((_cell, column) => Math.max(...rows.map((row) => row[column].length)))
  const cells = rows.map((row) =>
    row.map((cell, i) => (i < 2 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).slice(1),
  )
  const gap = cells[0].join('  ').length + 4 <= columns ? '  ' : ' '
  const figures = cells.map((row) => row.join(gap))
  const fitting = rows
    .slice(1)
    .map(([name]) => name.length)
    .filter((length) => length + 4 + figures[0].length <= columns)
  const nameWidth = fitting.length > 0 ? Math.max(rows[0][0].length, ...fitting) : 0
  return rows.flatMap(([name], i) => {
    const start = `${i === marked ? '*' : ' '} ${name}`
    const [own, beside] = name.length > nameWidth ? [[start], ''] : [[], start]
    return [...own, beside.padEnd(nameWidth + 4) + figures[i]]
  })
}

/** The report for a terminal that is `columns` wide. With no limit, each row and paragraph is one line. */
export function toText(report: Report, columns: number = Infinity): string {
  const paragraphs = (texts: string[]): string[] => texts.flatMap((text) => wrap(text, columns))
  const modes = modePicks(report).map(({ mode, pick, note }) => (note ? [mode, pick, note] : [mode, pick]))
  const parts = [
    paragraphs(summary(report)),
    tableLines(report, columns),
    definitions(columnKey(report), columns),
    paragraphs(verdict(report)),
    report.recommendation.code.split('\n').map((line) => line && `  ${printable(line)}`),
    [`${MODES_HEADING}:`, ...definitions(modes, columns)],
    ...caveats(report).map((text) => wrap(text, columns)),
  ]
  return `${parts.map((part) => part.join('\n')).join('\n\n')}\n`
}
