// npm run bench -- [--write] [PATTERN]
// PATTERN picks jobs by name. --write puts the results of a whole run into docs/performance.md.

import { parseArgs } from 'node:util'
import { hold, type Standing } from './contest.ts'
import { BURSTS } from './contests/bursts.ts'
import { DECODING } from './contests/decoding.ts'
import { INFLATING } from './contests/inflating.ts'
import { ROUND_TRIPS } from './contests/round-trips.ts'
import { type Figure, inChild } from './figure.ts'
import { connectionMemory, farEnds, hugeDocument } from './figures/memory.ts'
import { pauses } from './figures/pauses.ts'
import { scaling } from './figures/scaling.ts'
import { bundleSize, dictionaries } from './figures/sizes.ts'
import { figureRow, publish, standingRow } from './publish.ts'

type Result = Standing | Figure[]

const JOBS: Record<string, () => Result | Promise<Result>> = {
  ...Object.fromEntries(
    [...BURSTS, ...ROUND_TRIPS, ...DECODING, ...INFLATING].map((contest) => [contest.work, () => hold(contest)]),
  ),
  dictionaries,
  'memory, active': () => connectionMemory('active'),
  'memory, quiet': () => connectionMemory('quiet'),
  'memory, huge document': hugeDocument,
  scaling,
  pauses,
  'bundle size': bundleSize,
}

async function runAll(pattern: string | undefined, write: boolean | undefined): Promise<void> {
  const names = Object.keys(JOBS).filter((name) => new RegExp(pattern ?? '', 'i').test(name))
  if (names.length === 0 || (write && pattern))
    throw new Error(`give --write, or a pattern that matches one of:\n${Object.keys(JOBS).join('\n')}`)
  const standings: Standing[] = []
  const figures: Figure[] = []
  for (const name of names) {
    const result = await inChild<Result>(name)
    if (Array.isArray(result)) figures.push(...result)
    else standings.push(result)
    console.log(Array.isArray(result) ? result.map(figureRow).join('\n') : standingRow(result))
  }
  if (write) publish(standings, figures)
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { job: { type: 'string' }, write: { type: 'boolean' } },
    allowPositionals: true,
  })
  if (values.job === undefined) await runAll(positionals[0], values.write)
  else if (values.job === 'far ends') await farEnds(positionals[0])
  else {
    const result = await JOBS[values.job]()
    if (process.send) process.send(result, () => process.exit())
    else console.log(result)
  }
}

await main()
