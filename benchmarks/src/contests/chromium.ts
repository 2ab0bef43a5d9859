import { deepStrictEqual } from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { decodeAll } from 'wirestack'
import { compare, MIN_ROUNDS, type Standing, WARM_UP_ROUNDS } from '../contest.ts'
import { compressing } from '../flushing.ts'
import { messagesOf } from '../workloads.ts'
import type { PageResult, PageTask } from './chromium-page.ts'
import { withDictionary } from './short-messages.ts'

const MESSAGES: number = 4000

function chromiumPath(): string {
  return process.env.CHROMIUM ?? String(spawnSync('sh', ['-c', 'command -v chromium']).stdout ?? '').trim()
}

export function lacksChromium(): string | undefined {
  return chromiumPath() ? undefined : 'chromium is not installed, and CHROMIUM is not set'
}

/** Runs the race in a blank page, which loads nothing from anywhere. */
async function inPage(task: PageTask): Promise<PageResult> {
  const [{ build }, { chromium }] = await Promise.all([import('esbuild'), import('playwright-core')])
  const entry = fileURLToPath(new URL('../src/contests/chromium-page.ts', import.meta.url))
  // With no tsconfig, `wirestack` is the built package, as in every other row.
  const bundle = await build({ entryPoints: [entry], bundle: true, globalName: 'page', write: false, tsconfigRaw: {} })
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: ['--disable-gpu'] })
  try {
    const page = await browser.newPage()
    await page.addScriptTag({ content: bundle.outputFiles[0].text })
    return JSON.parse(await page.evaluate(`JSON.stringify(page.race(${JSON.stringify(task)}))`))
  } finally {
    await browser.close()
  }
}

async function inChromium(work: string, values: unknown[], dictionary?: Uint8Array): Promise<Standing> {
  const rounds = { warmUpRounds: WARM_UP_ROUNDS, rounds: MIN_ROUNDS }
  const [ours, theirs] = await inPage({ values, dictionary: dictionary && [...dictionary], ...rounds })
  for (const { wire } of [ours, theirs])
    deepStrictEqual(decodeAll(compressing(dictionary), Uint8Array.from(wire)), values)
  return {
    work,
    target: 5,
    bytesTarget: 1.05,
    peer: "the same with engine: 'fflate'",
    unit: 'msg/s',
    ...compare(values.length, ours.times, theirs.times),
    wireBytes: [ours.wire.length, theirs.wire.length],
  }
}

const PER_MESSAGE: string = 'Encode per message with a dictionary, small, in Chromium'
const STREAMED: string = 'Encode in stream mode, flushing each, small, in Chromium'

export const IN_CHROMIUM: Record<string, () => Promise<Standing>> = {
  [PER_MESSAGE]() {
    const { values, dictionary } = withDictionary(messagesOf('small'))
    return inChromium(PER_MESSAGE, values.slice(0, MESSAGES), dictionary)
  },
  [STREAMED]: () => inChromium(STREAMED, messagesOf('small').slice(0, MESSAGES)),
}
