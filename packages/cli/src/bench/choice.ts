// Which stack wins. The fastest is often only fastest by chance, or by too little to pay for what it costs.

import { layerSpecs } from '../spec.ts'
import type { Result } from './measure.ts'

/** The winner among some stacks. */
export interface Choice {
  winner: Result
  /** The stacks that tie for the highest speed, the winner among them. */
  tied: Result[]
  reason: string
}

/** A lead up to these factors is too small to matter. Sizes are exact, but another processor can reorder the rates. */
const LINK_TIE: number = 1.1
const PROCESSOR_TIE: number = 1.25

/** Among stacks that tie, processor time decides only where one takes over this many times as much as another. */
const COST_TIE: number = 1.5

function linkRate({ bytesPerMessage }: Result, link: number): number {
  return link / 8 / bytesPerMessage
}

/** Messages per second. The sender, the link and the receiver work at the same time, so the slowest sets the pace. */
export function throughput(result: Result, link: number): number {
  return Math.min(result.encodeRate, result.decodeRate, linkRate(result, link))
}

/** Seconds of processor time for a message, at both ends together. */
function cost({ encodeRate, decodeRate }: Result): number {
  return 1 / encodeRate + 1 / decodeRate
}

/** A result at the fast end of its spread. Only a rival's clear lead counts against it. */
function atBest(result: Result): Result {
  const { encodeRate, decodeRate, encodeSpread, decodeSpread } = result
  return { ...result, encodeRate: encodeRate * (1 + encodeSpread), decodeRate: decodeRate * (1 + decodeSpread) }
}

/** What a stack asks of its users: each layer and option, and more for what a peer may lack or must be sent first. */
function complexity({ spec }: Result): number {
  const burdens = [/^cbor/, /^zstd/, /:dictionary=/]
  const weigh = (layer: string): number =>
    layer.split(':').length + 2 * burdens.filter((kind) => kind.test(layer)).length
  return layerSpecs(spec).reduce((sum, layer) => sum + weigh(layer), 0)
}

/** The first of the results that score least. */
function least(results: Result[], score: (result: Result) => number): Result {
  return results.reduce((best, result) => (score(result) < score(best) ? result : best))
}

function describeLead(factor: number): string {
  if (factor >= 2) return `${factor.toFixed(1)} times as fast`
  return factor < 1.005 ? 'as fast' : `${Math.round((factor - 1) * 100)}% faster`
}

function explain(winner: Result, tied: Result[], cheap: Result[], results: Result[], link: number): string {
  const others = results.filter((result) => result !== winner)
  if (others.length === 0) return 'It is the only stack that was measured.'
  const rival = least(others, (result) => -throughput(result, link))
  const lead = throughput(winner, link) / throughput(rival, link)
  if (tied.length === 1) return `It is ${describeLead(lead)}${lead < 2 ? ' than' : ' as'} the next best, ${rival.spec}.`

  const tie = lead >= 1 ? 'No stack is faster' : `${rival.spec} is ${describeLead(1 / lead)}`
  const dearer = cost(rival) / cost(winner)
  const price = lead < 1 && dearer >= 1.2 ? `, for ${dearer.toFixed(1)} times the processor time` : ''
  const merit =
    cheap.length === 1
      ? 'takes the least processor time'
      : cheap.length === tied.length
        ? 'is the simplest'
        : 'is the simplest of those that take little processor time'
  return `${tie}${price}. ${tied.length} stacks are too close in speed to matter, and this one ${merit}.`
}

/** The simplest of the cheapest of the fastest. At each step a difference within the spread is no difference. */
export function choose(results: Result[], link: number): Choice {
  const topSpeed = Math.max(...results.map((result) => throughput(result, link)))
  const tied = results.filter(
    (result) =>
      Math.min(linkRate(result, link) * LINK_TIE, throughput(atBest(result), Infinity) * PROCESSOR_TIE) >= topSpeed,
  )
  const leastCost = Math.min(...tied.map((result) => cost(result)))
  const cheap = tied.filter((result) => cost(atBest(result)) <= leastCost * COST_TIE)
  const winner = least(cheap, complexity)
  return { winner, tied, reason: explain(winner, tied, cheap, results, link) }
}
