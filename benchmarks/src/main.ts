// npm run bench -- [--write] [PATTERN]
// PATTERN picks jobs by name. --write puts the results of a whole run into docs/performance.md.

import { parseArgs } from 'node:util'
import { type Contest, hold, type Standing } from './contest.ts'
import { BASELINE } from './contests/baseline.ts'
import { BROADCASTS, subscribers } from './contests/broadcasts.ts'
import { BROTLI } from './contests/brotli.ts'
import { BURSTS } from './contests/bursts.ts'
import { CBOR } from './contests/cbor.ts'
import { IN_CHROMIUM } from './contests/chromium.ts'
import { DECODING } from './contests/decoding.ts'
import { DEVICES } from './contests/devices.ts'
import { FILES } from './contests/files.ts'
import { INFLATING } from './contests/inflating.ts'
import { ROUND_TRIPS } from './contests/round-trips.ts'
import { RPC_STREAMS } from './contests/rpc-streams.ts'
import { SHORT_MESSAGES } from './contests/short-messages.ts'
import { START_UP, startUp } from './contests/start-up.ts'
import { WHOLE_VALUES, WHOLE_VALUES_IN_CHROMIUM } from './contests/whole-values.ts'
import { ZSTD } from './contests/zstd.ts'
import { type Figure, inChild } from './figure.ts'
import { steadyAdvice } from './figures/advice.ts'
import { bundleSizes } from './figures/bundles.ts'
import { falseStarts, skippedMessage } from './figures/damage.ts'
import { download, downloadServer } from './figures/download.ts'
import { connectionMemory, farEnds, hugeDocument } from './figures/memory.ts'
import { pauses } from './figures/pauses.ts'
import { WITHOUT_ZLIB } from './figures/plain-deflate.ts'
import { scaling } from './figures/scaling.ts'
import { bytesOut, dictionaries } from './figures/sizes.ts'
import { soak, soakClients } from './figures/soak.ts'
import { tapRate } from './figures/tap.ts'
import { idleSockets, tableCost } from './figures/tcp-table.ts'
import { manyStreams } from './figures/threads.ts'
import { lacksChromium } from './hosts.ts'
import { publish } from './publish.ts'
import { figureRow, figureVerdict, standingRow, standingVerdict } from './rows.ts'

type Result = Standing | Figure[]

const CONTESTS: Contest[] = [
  ...FILES,
  ...BURSTS,
  ...ZSTD,
  ...BROTLI,
  ...WHOLE_VALUES,
  ...SHORT_MESSAGES,
  ...ROUND_TRIPS,
  ...RPC_STREAMS,
  ...DECODING,
  ...CBOR,
  ...DEVICES,
  ...INFLATING,
  ...BASELINE,
]

const JOBS: Record<string, () => Result | Promise<Result>> = {
  ...Object.fromEntries(CONTESTS.map((contest) => [contest.work, () => hold(contest)])),
  ...BROADCASTS,
  [START_UP]: startUp,
  ...IN_CHROMIUM,
  ...WHOLE_VALUES_IN_CHROMIUM,
  ...WITHOUT_ZLIB,
  dictionaries,
  'bytes out': bytesOut,
  'memory, one at a time': () => connectionMemory('one at a time'),
  'memory, active': () => connectionMemory('active'),
  'memory, quiet': () => connectionMemory('quiet'),
  'memory, huge document': hugeDocument,
  'memory, skipped message': skippedMessage,
  'memory, many streams': manyStreams,
  'memory, download': download,
  'false starts': falseStarts,
  scaling,
  pauses,
  'TCP table': tableCost,
  soak,
  tap: tapRate,
  'ten runs of wirestack bench': steadyAdvice,
  'bundle sizes': bundleSizes,
}

async function runAll(pattern: string | undefined, write: boolean | undefined): Promise<void> {
  const names = Object.keys(JOBS).filter((name) => new RegExp(pattern ?? '', 'i').test(name))
  if (names.length === 0 || (write && (pattern || BASELINE.length > 0)))
    throw new Error(`give --write with no BASELINE, or a pattern that matches one of:\n${Object.keys(JOBS).join('\n')}`)
  const standings: Standing[] = []
  const figures: Figure[] = []
  const notices: string[] = []
  for (const name of names) {
    const obstacle = name.endsWith('in Chromium')
      ? lacksChromium()
      : CONTESTS.find(({ work }) => work === name)?.obstacle?.()
    if (obstacle) {
      notices.push(`"${name}" is left out, because ${obstacle}.`)
      console.log(notices.at(-1))
      continue
    }
    const result = await inChild<Result>(name)
    if (Array.isArray(result)) figures.push(...result)
    else standings.push(result)
    if (Array.isArray(result)) for (const figure of result) console.log(figureRow(figure), figureVerdict(figure))
    else console.log(standingRow(result), standingVerdict(result))
  }
  if (write) publish(standings, figures, notices)
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { job: { type: 'string' }, write: { type: 'boolean' } },
    allowPositionals: true,
  })
  if (values.job === undefined) await runAll(positionals[0], values.write)
  else if (values.job === 'far ends') await farEnds(positionals[0], positionals[1])
  else if (values.job === 'subscribers') await subscribers(positionals[0], positionals[1], positionals[2])
  else if (values.job === 'download server') await downloadServer()
  else if (values.job === 'idle sockets') await idleSockets()
  else if (values.job === 'soak clients') await soakClients(positionals[0])
  else {
    const result = await JOBS[values.job]()
    if (process.send) process.send(result, () => process.exit())
    else console.log(result)
  }
}

await main()
