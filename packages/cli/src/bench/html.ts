import { COLOURS, chart, escapeHtml } from './chart.ts'
import { formatLink } from './link.ts'
import { modeRows, type Report, summary, table, verdict } from './report.ts'

const STYLE: string = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2937; background: #fff; max-width: 900px; margin: 2rem auto; padding: 0 1rem }
p, td:first-child { overflow-wrap: anywhere }
pre { background: #f3f4f6; padding: 1rem; overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 0.25rem 0.5rem; text-align: right; border-bottom: 1px solid #e5e7eb }
th, td:nth-child(n + 3) { white-space: nowrap }
tr > :nth-child(-n + 2) { text-align: left }
tr.pick { background: #ecfdf5; font-weight: 600 }
svg { width: 100%; font-size: 12px }
svg .axes path { stroke: #e5e7eb }
svg .axes text { fill: #4b5563 }
svg .link { fill: #6b7280; fill-opacity: 0.09; stroke: #9ca3af; stroke-dasharray: 4 4 }
svg .point path { stroke-opacity: 0.5 }
svg .pick { font-weight: 700 }
svg .ring { fill: none; stroke: #047857; stroke-width: 2 }`

function cells(tag: string, texts: string[]): string {
  return texts.map((text) => `<${tag}>${escapeHtml(text).replace(/,(?=[a-z])/g, ',<wbr>')}</${tag}>`).join('')
}

/** One page with no script and nothing to fetch. */
export function toHtml(report: Report): string {
  const [header, ...rows] = table(report)
  const [before, after] = verdict(report)
  const isPick = (i: number): boolean => report.results[i].spec === report.recommendation.spec
  const legend = Object.entries(COLOURS).map(
    ([mode, colour]) => `<span style="color: ${colour}">&#9679; ${mode}</span>`,
  )
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>wirestack bench: ${escapeHtml(report.source)}</title>
<style>${STYLE}</style>
<h1>wirestack bench</h1>
${cells('p', summary(report))}
<h2>Recommendation</h2>
${cells('p', before)}${cells('pre', [report.recommendation.code])}
<p>The best of each mode:</p>
<table>${modeRows(report)
    .map((row) => `<tr>${cells('td', row)}</tr>`)
    .join('')}</table>
${cells('p', [after])}
<h2>Size against speed</h2>
<p>${legend.join(' &nbsp; ')} &nbsp; The ring marks the recommendation. In the shaded part, ${formatLink(report.link)} is slower than the processor.</p>
${chart(report)}
<table>
<tr>${cells('th', header)}</tr>
${rows.map((row, i) => `<tr${isPick(i) ? ' class="pick"' : ''}>${cells('td', row)}</tr>`).join('\n')}
</table>
</html>
`
}
