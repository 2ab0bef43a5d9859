import { deepStrictEqual } from 'node:assert/strict'
import { decodeAll } from 'wirestack'
import { compare, MIN_ROUNDS, type Standing, WARM_UP_ROUNDS } from '../contest.ts'
import { compressing } from '../flushing.ts'
import { inChromiumPage } from '../hosts.ts'
import { messagesOf } from '../workloads.ts'
import type { PageResult, PageTask } from './chromium-page.ts'
import { withDictionary } from './short-messages.ts'

const MESSAGES: number = 4000

async function inChromium(work: string, values: unknown[], dictionary?: Uint8Array): Promise<Standing> {
  const rounds = { warmUpRounds: WARM_UP_ROUNDS, rounds: MIN_ROUNDS }
  const task: PageTask = { values, dictionary: dictionary && [...dictionary], ...rounds }
  const [ours, theirs] = await inChromiumPage<PageResult>('contests/chromium-page.ts', task)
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
