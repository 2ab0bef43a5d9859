import { choose, chooseByMode, throughput, topSpeed } from './choice.ts'
import { toCode } from './code.ts'
import { shownSpeed } from './figures.ts'
import type { Mode, Result } from './measure.ts'
import { explain } from './reason.ts'

/** The stack to pick for one link. */
export interface Advice {
  spec: string
  code: string
  messagesPerSecond: number
  limitedBy: 'link' | 'processor'
  /** The link speed in bits per second above which compression stops paying: 0 if it never pays, null if unknown. */
  breakEven: number | null
  /** Why it won, in a few sentences. */
  reason: string
  /** The other stacks that are as fast, or too nearly so to matter. */
  tiedWith: string[]
  /** The spec to pick in each mode that was measured. */
  bestByMode: Partial<Record<Mode, string>>
}

/** The fastest link, of speeds 1% apart, on which some compressed stack still beats every uncompressed one. */
function breakEven(results: Result[]): number | null {
  const plain = results.filter(({ mode }) => mode === 'uncompressed')
  const compressed = results.filter(({ mode }) => mode !== 'uncompressed')
  if (plain.length === 0 || compressed.length === 0) return null
  // Beyond this speed every stack is limited by its processor.
  let link = Math.max(...plain.map((result) => throughput(result, Infinity) * result.bytesPerMessage * 8))
  while (link >= 1 && topSpeed(compressed, link) <= topSpeed(plain, link)) link /= 1.01
  return link < 1 ? 0 : Number(link.toPrecision(2))
}

/** `results` are in the order to prefer, where nothing else tells two stacks apart. */
export function advise(results: Result[], link: number): Advice {
  const choice = choose(results, link)
  const { winner, tied } = choice
  const rate = throughput(winner, link)
  return {
    spec: winner.spec,
    code: toCode(winner.spec),
    messagesPerSecond: shownSpeed(winner, link),
    limitedBy: rate < throughput(winner, Infinity) ? 'link' : 'processor',
    breakEven: breakEven(results),
    reason: explain(choice, results, link),
    tiedWith: tied.filter((result) => result !== winner).map(({ spec }) => spec),
    bestByMode: Object.fromEntries(chooseByMode(results, link).map(([mode, pick]) => [mode, pick.winner.spec])),
  }
}
