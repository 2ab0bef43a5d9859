import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import type { Standing } from './contest.ts'
import type { Figure } from './figure.ts'
import { figureRow, STANDING_HEADINGS, standingRow } from './rows.ts'

const DOCS: URL = new URL('../../docs/', import.meta.url)

/** The peers that the library or its tests depend on too. The others are in the benchmarks' own package.json. */
const SHARED_PEERS: string[] = [
  'cbor-x',
  'fflate',
  'ws',
  '@grpc/grpc-js',
  'vscode-jsonrpc',
  'eventsource-parser',
  '@serialport/parser-slip-encoder',
]

function manifest(folder: string): { version: string; dependencies: Record<string, string> } {
  return JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url), 'utf8'))
}

function setting(): string {
  const peers = Object.keys(manifest('..').dependencies).filter((name) => !/^(@types\/|wirestack$)/.test(name))
  const versions = [
    ...peers.map((name) => `${name} ${manifest(`../node_modules/${name}`).version}`),
    ...SHARED_PEERS.map((name) => `${name} ${manifest(`../../node_modules/${name}`).version}`),
  ]
  return `Measured on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${process.platform} ${process.arch}, Node ${process.versions.node}, with ${versions.join(', ')}.`
}

/** A bar for each ratio, on a logarithmic scale from the line where we and the peer are level. */
function chart(standings: Standing[]): string {
  const height = standings.length * 22 + 56
  const x = (ratio: number): number => Math.round(540 + 60 * Math.log2(ratio))
  const grid = [0.5, 1, 2, 4, 8, 16, 32].map(
    (ratio) =>
      `<path d="M${x(ratio)} 30V${height - 22}" stroke="${ratio === 1 ? '#374151' : '#e5e7eb'}"/><text x="${x(ratio)}" y="${height - 8}" text-anchor="middle">${ratio}×</text>`,
  )
  const bars = standings.map(({ work, ratio }, i) => {
    const y = 36 + i * 22
    return [
      `<text x="450" y="${y + 11}" text-anchor="end">${work}</text>`,
      `<rect x="${x(Math.min(1, ratio))}" y="${y}" width="${Math.abs(x(ratio) - x(1))}" height="14" fill="${ratio < 1 ? '#c2570c' : '#0b69b7'}"/>`,
      `<text x="${x(Math.max(1, ratio)) + 6}" y="${y + 11}">${ratio.toFixed(2)}×</text>`,
    ].join('')
  })
  const title = "wirestack's speed divided by the alternative's. A bar is orange where the alternative is faster."
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 ${height}" font-family="sans-serif" font-size="12" fill="#1f2937">`,
    `<title>${title}</title><rect width="1000" height="${height}" fill="#fff"/><text x="500" y="18" text-anchor="middle">${title}</text>`,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n')
}

/** Replaces the figures in the manual with these. */
export function publish(standings: Standing[], figures: Figure[], notices: string[]): void {
  const results = [
    setting(),
    '',
    '![Speed compared with each alternative](performance.svg)',
    '',
    STANDING_HEADINGS,
    ...standings.map(standingRow),
    '',
    '| Figure | Measured |',
    '|---|---|',
    ...figures.map(figureRow),
    ...notices.flatMap((notice) => ['', notice]),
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
