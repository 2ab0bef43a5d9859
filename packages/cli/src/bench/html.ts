import { printable } from '@wirestack/core'
import { COLOURS, chart } from './chart.ts'
import { escapeHtml, keepWordsWhole } from './markup.ts'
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

const STYLE: string = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2937; background: #fff; max-width: 980px; margin: 2rem auto; padding: 0 1rem }
p, dd, .name { overflow-wrap: anywhere }
.word { display: inline-block; max-width: 100%; vertical-align: top }
.name { min-width: 12em }
.scroll { overflow-x: auto }
.hint { display: none; color: #4b5563 }
.legend span { white-space: nowrap; margin-right: 1rem }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.25rem 1rem }
dt { font-weight: 600 }
dd { margin: 0; grid-column: 2 }
dd.note { color: #4b5563 }
pre { background: #f3f4f6; padding: 1rem; overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 0.25rem 0.5rem; text-align: right; border-bottom: 1px solid #e5e7eb }
th, td:nth-child(n + 2) { white-space: nowrap }
tr > :nth-child(-n + 2) { text-align: left }
tr.pick { background: #ecfdf5; font-weight: 600 }
svg { width: 100%; min-width: 840px; font-size: 12px }
svg .axes path { stroke: #e5e7eb }
svg .axes text { fill: #4b5563 }
svg .link { fill: #6b7280; fill-opacity: 0.09; stroke: #9ca3af; stroke-dasharray: 4 4 }
svg .point path { stroke-opacity: 0.5 }
svg .pick { font-weight: 700 }
svg .ring { fill: none; stroke: #047857; stroke-width: 2 }
@media (max-width: 900px) { .hint { display: block } }
@media (max-width: 600px) { dl { display: block } dt { margin-top: 0.5rem } }`

function elements(tag: string, texts: string[]): string {
  return texts.map((text) => `<${tag}>${keepWordsWhole(text)}</${tag}>`).join('')
}

/** Something wider than a phone, which scrolls by itself so that the page does not. */
function scrolling(name: string, html: string): string {
  return `<p class="hint">Scroll the ${name} sideways to see all of it.</p>
<div class="scroll" role="region" aria-label="The ${name}" tabindex="0">${html}</div>`
}

function resultsTable(report: Report): string {
  const [header, ...rows] = table(report)
  const recommended = recommendedIndex(report)
  const body = rows.map(
    ([name, ...cells], i) =>
      `<tr${i === recommended ? ' class="pick"' : ''}><td><div class="name">${keepWordsWhole(name)}</div></td>${elements('td', cells)}</tr>`,
  )
  return ['<table>', `<tr>${elements('th', header)}</tr>`, ...body, '</table>'].join('\n')
}

/** One page with no script and nothing to fetch. */
export function toHtml(report: Report): string {
  const { svg, caption } = chart(report)
  const picks = modePicks(report)
  const legend = picks.map(({ mode }) => `<span style="color: ${COLOURS[mode]}">&#9679; ${mode}</span>`)
  const modes = picks.map(
    ({ mode, pick, note }) =>
      `<dt>${mode}</dt>${elements('dd', [pick])}${note ? `<dd class="note">${keepWordsWhole(note)}</dd>` : ''}`,
  )
  const key = columnKey(report).map(([column, meaning]) => elements('dt', [column]) + elements('dd', [meaning]))
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>wirestack bench: ${escapeHtml(printable(report.source))}</title>
<style>${STYLE}</style>
<h1>wirestack bench</h1>
${elements('p', summary(report))}
<h2>Recommendation</h2>
${elements('p', verdict(report))}
<pre>${report.recommendation.code
    .split('\n')
    .map((line) => escapeHtml(printable(line)))
    .join('\n')}</pre>
<h2>${MODES_HEADING}</h2>
<dl>${modes.join('\n')}</dl>
${elements('p', caveats(report))}
<h2>Size against speed</h2>
<p class="legend">${legend.join(' ')}</p>
<p class="caption">${keepWordsWhole(caption)}</p>
${scrolling('chart', svg)}
<h2>Measurements</h2>
${scrolling('table', resultsTable(report))}
<dl>${key.join('\n')}</dl>
</html>
`
}
