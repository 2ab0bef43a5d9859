// Our own reader and writer, where there is no node:zlib, against the host's streams, pako and fflate.

import { readdirSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { compare, MIN_ROUNDS, quantile, WARM_UP_ROUNDS } from '../contest.ts'
import type { Figure } from '../figure.ts'
import { jsonLines } from '../files.ts'
import { inChromiumPage, onBunWithoutZlib } from '../hosts.ts'
import type { Times } from '../in-page.ts'
import { dataset, messagesOf } from '../workloads.ts'
import type { PageResult, PageTask } from './plain-deflate-page.ts'

/** The most of a file to use. */
const FILE_BYTES: number = 2e6

function manual(): Buffer {
  const folder = new URL('../../docs/', import.meta.url)
  const pages = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.md'))
  return Buffer.concat(pages.sort().map((name) => readFileSync(new URL(name, folder))))
}

function realFiles(): [name: string, bytes: Buffer][] {
  const datasets = [
    'movies.json',
    'us-10m.json',
    'birdstrikes.csv',
    'zipcodes.csv',
    'flights-200k.arrow',
    'flights-3m.parquet',
  ]
  const files: [string, Buffer][] = [
    ['small as JSON Lines', jsonLines(messagesOf('small'))],
    ['medium as JSON Lines', jsonLines(messagesOf('medium'))],
    ['our manual', manual()],
    ...datasets.map((name): [string, Buffer] => [name, dataset(name)]),
  ]
  return files.map(([name, bytes]) => [name, bytes.subarray(0, FILE_BYTES)])
}

/** Our speed over that of the fastest of `peers`. */
function ratioOf(times: Times, ...peers: string[]): number {
  return Math.min(...peers.map((peer) => compare(1, times.ours, times[peer]).ratio))
}

async function measure(where: string, host: typeof inChromiumPage, hasTargets: boolean): Promise<Figure[]> {
  const files = realFiles().map(([name, plain]) => ({ name, plain, gzip: gzipSync(plain) }))
  const task: PageTask = {
    files: files.map(({ plain, gzip }) => ({ plain: plain.toString('base64'), gzip: gzip.toString('base64') })),
    messages: messagesOf('small'),
    warmUpRounds: WARM_UP_ROUNDS,
    rounds: MIN_ROUNDS,
  }
  const result = await host<PageResult>('figures/plain-deflate-page.ts', task)
  const judged = (target: string, isMet: boolean): Partial<Figure> => (hasTargets ? { target, isMet } : {})

  function spread(ratios: number[], worst: number): string {
    const { name } = files[ratios.indexOf(worst)]
    return `${quantile(ratios, 0.5).toFixed(2)}× in the median, and ${worst.toFixed(2)}× at worst (${name})`
  }

  function onFiles(work: 'inflate' | 'deflate', against: string, peers: string[], target: number): Figure {
    const ratios = result.files.map((file) => ratioOf(file[work], ...peers))
    return {
      what: `Speed of ${work} ${where}, over ${against}`,
      value: spread(ratios, Math.min(...ratios)),
      ...judged(`${target}×`, quantile(ratios, 0.5) >= target),
    }
  }

  function onMessages(mode: string, times: Times): Figure {
    const ratio = ratioOf(times, 'fflate')
    const what = `Speed of decoding small in ${mode} ${where}, over \`engine: 'fflate'\``
    return { what, value: `${ratio.toFixed(2)}×`, ...judged('2×', ratio >= 2) }
  }

  const sizes = result.files.map(({ ourBytes }, i) => ourBytes / files[i].gzip.length)
  const size: Figure = {
    what: "Bytes of those files with no zlib, over zlib's",
    value: spread(sizes, Math.max(...sizes)),
    ...judged('1.02, and 1.10 at worst', quantile(sizes, 0.5) <= 1.02 && Math.max(...sizes) <= 1.1),
  }
  return [
    onFiles('inflate', '`DecompressionStream`', ['native'], 0.85),
    onFiles('inflate', 'the faster of pako and fflate', ['pako', 'fflate'], 1.8),
    onFiles('deflate', '`CompressionStream`', ['native'], 1),
    onFiles('deflate', 'the faster of pako and fflate', ['pako', 'fflate'], 1.8),
    ...(hasTargets ? [size] : []),
    onMessages('per-message mode', result.perMessage),
    onMessages('stream mode', result.streamed),
  ]
}

export const WITHOUT_ZLIB: Record<string, () => Promise<Figure[]>> = {
  'plain deflate in Chromium': () => measure('in Chromium', inChromiumPage, true),
  'plain deflate on Bun': () => measure('on Bun with no zlib', onBunWithoutZlib, false),
}
