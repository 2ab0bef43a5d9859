// Why a stack won, and why a faster one lost, in claims that can be checked against the table.

import { layerSpecs } from '../spec.ts'
import {
  atBest,
  BURDENS,
  type Choice,
  complexity,
  cost,
  fastest,
  isNear,
  LINK_TIE,
  least,
  linkRate,
  PROCESSOR_TIE,
  throughput,
} from './choice.ts'
import { describeLead, shownCostRatio, shownSpeed } from './figures.ts'
import type { Result } from './measure.ts'

/** More processor time is worth a mention from this factor on. */
const NOTABLE_COST: number = 1.2

function percentOver(factor: number): string {
  return `${Math.round((factor - 1) * 100)}%`
}

/** What makes `rival` more complex than `winner`. */
function extraSetup(rival: Result, winner: Result): string {
  const [theirs, ours] = [rival, winner].map(({ spec }) => layerSpecs(spec))
  const count = (layers: string[], kind: RegExp): number => layers.filter((layer) => kind.test(layer)).length
  const burdens = BURDENS.filter(([, kind]) => count(theirs, kind) > count(ours, kind)).map(([name]) => name)
  if (burdens.length > 0) return new Intl.ListFormat('en-GB').format(burdens)
  const extraLayers = theirs.length - ours.length
  const [extra, part] = extraLayers > 0 ? [extraLayers, 'layer'] : [complexity(rival) - complexity(winner), 'option']
  return extra === 1 ? `an extra ${part}` : `extra ${part}s`
}

/** What counted against a rival that tied for speed, as the rest of a sentence about it. */
function drawback({ winner, tied, cheap }: Choice, rival: Result): string {
  const costOver = (other: Result): string =>
    `takes ${shownCostRatio(rival, other).toFixed(1)} times the processor time`
  const isDearer = shownCostRatio(rival, winner) >= NOTABLE_COST
  if (!cheap.includes(rival)) {
    // A wide spread can let a winner count as cheap that measured no cheaper than this rival.
    const cheapest = least(tied, cost)
    return isDearer ? costOver(winner) : `${costOver(cheapest)} of ${cheapest.spec}`
  }
  if (complexity(rival) > complexity(winner)) return `has more to set up (${extraSetup(rival, winner)})`
  return 'is no simpler, and a tie goes to the earlier row'
}

/** The sentence on why the lead of `ahead` over `behind`, which tied for speed, decided nothing. */
function dismissLead(ahead: Result, behind: Result, link: number): string {
  const speed = throughput(ahead, link)
  if (throughput(atBest(behind), link) >= speed) return 'That lead is within the spread.'
  if (!isNear(behind, speed, link)) return 'Allowing for the spread, that lead is small enough to count as a tie.'
  const [limit, tie] =
    linkRate(behind, link) < throughput(behind, Infinity) ? ['link', LINK_TIE] : ['processor', PROCESSOR_TIE]
  return `Where the ${limit} is the limit, a lead of up to about ${percentOver(tie)} counts as a tie.`
}

/** Why a rival did not tie for speed, though a slower winner did. */
function shortfall({ tied }: Choice, rival: Result, link: number): string {
  const top = fastest(tied, link)
  return linkRate(rival, link) * LINK_TIE < throughput(top, link)
    ? `it sends over ${percentOver(LINK_TIE)} more bytes than ${top.spec}`
    : `${top.spec} beats it by over ${percentOver(PROCESSOR_TIE)}, even allowing for its spread`
}

function objection(choice: Choice, rival: Result, link: number): string {
  return choice.tied.includes(rival) ? `it ${drawback(choice, rival)}` : shortfall(choice, rival, link)
}

/** Which of `results` is fastest and why it lost, or nothing if the table shows none as faster than the winner. */
export function explainFaster(choice: Choice, results: Result[], link: number): string | undefined {
  const rival = fastest(results, link)
  const lead = shownSpeed(rival, link) / shownSpeed(choice.winner, link)
  return lead > 1 ? `${rival.spec} is ${describeLead(lead)}, but ${objection(choice, rival, link)}.` : undefined
}

/** What a winner has over all the `faster` stacks, as the end of a sentence about it. */
function merit(winner: Result, faster: Result[]): string {
  const isDearer = (rival: Result): boolean => shownCostRatio(rival, winner) >= NOTABLE_COST
  const isHarder = (rival: Result): boolean => complexity(rival) > complexity(winner)
  if (faster.every(isDearer) && faster.every(isHarder))
    return ', with less to set up and less processor time than any faster stack'
  if (faster.every(isDearer)) return ', with less processor time than any faster stack'
  if (faster.every(isHarder)) return ', with less to set up than any faster stack'
  return faster.every((rival) => isDearer(rival) || isHarder(rival))
    ? ', with less to set up or less processor time than any faster stack'
    : ''
}

/** The winner and its merit, and then its closest rival. */
export function explain(choice: Choice, results: Result[], link: number): string {
  const { winner, tied } = choice
  const others = results.filter((result) => result !== winner)
  if (others.length === 0) return `${winner.spec} is the only stack that was measured.`
  const rival = fastest(others, link)
  const [speed, rivalSpeed] = [winner, rival].map((result) => shownSpeed(result, link))

  if (speed < rivalSpeed) {
    const faster = others.filter((result) => shownSpeed(result, link) > speed)
    const top = `The fastest, ${rival.spec}, is ${describeLead(rivalSpeed / speed)}, but ${objection(choice, rival, link)}.`
    const share = Math.min(Math.round((100 * speed) / rivalSpeed), 99)
    return `${winner.spec} reaches ${share}% of the top speed on this link${merit(winner, faster)}. ${top} ${dismissLead(rival, winner, link)}`
  }
  if (speed === rivalSpeed)
    return `${winner.spec} ties for fastest on this link. Another stack, ${rival.spec}, is as fast, but ${objection(choice, rival, link)}.`
  const lead = `${winner.spec} is the fastest on this link. It is ${describeLead(speed / rivalSpeed, `the next best, ${rival.spec}`)}`
  return tied.includes(rival)
    ? `${lead}, which ${drawback(choice, rival)}. ${dismissLead(winner, rival, link)}`
    : `${lead}.`
}
