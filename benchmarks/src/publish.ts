import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import type { Standing } from './contest.ts'
import type { Figure } from './figure.ts'

const DOCS: URL = new URL('../../docs/', import.meta.url)

const PEERS: string[] = [
  'frame-stream',
  'length-prefixed-stream',
  'it-length-prefixed',
  'split2',
  '@streamparser/json',
  'stream-json',
  'vega-datasets',
]
const SHARED_PEERS: string[] = ['cbor-x', 'fflate', 'ws', 'vscode-jsonrpc']

function rate(value: number, unit: string): string {
  return `${Number(value.toPrecision(3)).toLocaleString('en-US')} ${unit}`
}

export function standingRow({ work, peer, unit, ours, theirs, ratio, spread, target }: Standing): string {
  const quartiles = spread.map((value) => value.toFixed(2)).join('–')
  return `| ${work} | ${rate(ours, unit)} | ${peer} | ${rate(theirs, unit)} | **${ratio.toFixed(2)}×** (${quartiles}) | ${target}×${ratio < target ? ', missed' : ''} |`
}

export function figureRow({ what, value, target = '', isMet }: Figure): string {
  return `| ${what} | ${value} | ${target}${isMet === false ? ', missed' : ''} |`
}

function setting(): string {
  const version =
    (folder: string) =>
    (name: string): string =>
      `${name} ${JSON.parse(readFileSync(new URL(`${folder}/node_modules/${name}/package.json`, import.meta.url), 'utf8')).version}`
  const versions = [...PEERS.map(version('..')), ...SHARED_PEERS.map(version('../..'))]
  return `Measured on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${process.platform} ${process.arch}, Node ${process.versions.node}, with ${versions.join(', ')}.`
}

/** A bar for each ratio, on a logarithmic scale from the line where we and the peer are level. */
function chart(standings: Standing[]): string {
  const height = standings.length * 22 + 56
  const x = (ratio: number): number => Math.round(500 + 80 * Math.log2(ratio))
  const grid = [0.5, 1, 2, 4, 8, 16].map(
    (ratio) =>
      `<path d="M${x(ratio)} 30V${height - 22}" stroke="${ratio === 1 ? '#374151' : '#e5e7eb'}"/><text x="${x(ratio)}" y="${height - 8}" text-anchor="middle">${ratio}×</text>`,
  )
  const bars = standings.map(({ work, ratio, target }, i) => {
    const y = 36 + i * 22
    return [
      `<text x="390" y="${y + 11}" text-anchor="end">${work}</text>`,
      `<rect x="${x(Math.min(1, ratio))}" y="${y}" width="${Math.abs(x(ratio) - x(1))}" height="14" fill="${ratio < target ? '#c2570c' : '#0b69b7'}"/>`,
      `<path d="M${x(target)} ${y - 2}v18" stroke="#111827" stroke-width="2"/>`,
      `<text x="${x(Math.max(1, ratio, target)) + 6}" y="${y + 11}">${ratio.toFixed(2)}×</text>`,
    ].join('')
  })
  const title = "wirestack's throughput over the peer's. A tick marks each target, and an orange bar misses it."
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 ${height}" font-family="sans-serif" font-size="12" fill="#1f2937">`,
    `<title>${title}</title><rect width="900" height="${height}" fill="#fff"/><text x="450" y="18" text-anchor="middle">${title}</text>`,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n')
}

/** Replaces the figures in the manual with these. */
export function publish(standings: Standing[], figures: Figure[]): void {
  const results = [
    setting(),
    '',
    '![Throughput against each peer](performance.svg)',
    '',
    '| Work | wirestack | Peer | Its rate | Ratio (quartiles) | Target |',
    '|---|--:|---|--:|--:|---|',
    ...standings.map(standingRow),
    '',
    '| Figure | Measured | Target |',
    '|---|---|---|',
    ...figures.map(figureRow),
  ].join('\n')
  const page = new URL('performance.md', DOCS)
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(
      /(<!-- results -->\n).*(<!-- \/results -->)/s,
      (_all, open, close) => `${open}${results}\n${close}`,
    ),
  )
  writeFileSync(new URL('performance.svg', DOCS), chart(standings))
}
