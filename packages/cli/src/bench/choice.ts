// Which stack wins. The fastest is often only fastest by chance, or by too little to pay for what it costs.

import { layerSpecs } from '../spec.ts'
import type { Mode, Result } from './measure.ts'

/** The winner among some stacks. */
export interface Choice {
  winner: Result
  /** The stacks that tie for the highest speed, the winner among them. */
  tied: Result[]
  /** Those of `tied` that take little processor time, the winner among them. */
  cheap: Result[]
}

/** A lead up to these factors is too small to matter. Sizes are exact, but another processor can reorder the rates. */
export const LINK_TIE: number = 1.1
export const PROCESSOR_TIE: number = 1.25

/** Among stacks that tie, processor time decides only where one takes over this many times as much as another. */
const COST_TIE: number = 1.5

/** What a peer may lack or must be sent first, by its name and the layers that have it. */
export const BURDENS: [name: string, layer: RegExp][] = [
  ['CBOR', /^cbor/],
  ['zstd', /^zstd/],
  ['a dictionary', /:dictionary=/],
]

export function linkRate({ bytesPerMessage }: Result, link: number): number {
  return link / 8 / bytesPerMessage
}

/** Messages per second. The sender, the link and the receiver work at the same time, so the slowest sets the pace. */
export function throughput(result: Result, link: number): number {
  return Math.min(result.encodeRate, result.decodeRate, linkRate(result, link))
}

/** Seconds of processor time for a message, at both ends together. */
export function cost({ encodeRate, decodeRate }: Result): number {
  return 1 / encodeRate + 1 / decodeRate
}

/** A result at the fast end of its spread. Only a rival's clear lead counts against it. */
export function atBest(result: Result): Result {
  const { encodeRate, decodeRate, encodeSpread, decodeSpread } = result
  return { ...result, encodeRate: encodeRate * (1 + encodeSpread), decodeRate: decodeRate * (1 + decodeSpread) }
}

/** What a stack asks of its users: each layer and option, and more for what a peer may lack or must be sent first. */
export function complexity({ spec }: Result): number {
  const weigh = (layer: string): number =>
    layer.split(':').length + 2 * BURDENS.filter(([, kind]) => kind.test(layer)).length
  return layerSpecs(spec).reduce((sum, layer) => sum + weigh(layer), 0)
}

/** The first of the results that score least. */
export function least(results: Result[], score: (result: Result) => number): Result {
  return results.reduce((best, result) => (score(result) < score(best) ? result : best))
}

export function fastest(results: Result[], link: number): Result {
  return least(results, (result) => -throughput(result, link))
}

export function topSpeed(results: Result[], link: number): number {
  return throughput(fastest(results, link), link)
}

/** Whether `speed` is too little ahead of a result to matter. */
export function isNear(result: Result, speed: number, link: number): boolean {
  return Math.min(linkRate(result, link) * LINK_TIE, throughput(result, Infinity) * PROCESSOR_TIE) >= speed
}

/** The simplest of the cheapest of the fastest. At each step a difference within the spread is no difference. */
export function choose(results: Result[], link: number): Choice {
  const top = topSpeed(results, link)
  const tied = results.filter((result) => isNear(atBest(result), top, link))
  const leastCost = Math.min(...tied.map((result) => cost(result)))
  const cheap = tied.filter((result) => cost(atBest(result)) <= leastCost * COST_TIE)
  return { winner: least(cheap, complexity), tied, cheap }
}

/** The choice in each mode that was measured. The overall winner also wins its own mode. */
export function chooseByMode(results: Result[], link: number): [Mode, Choice][] {
  const overall = choose(results, link)
  return [...new Set(results.map(({ mode }) => mode))].map((mode) => {
    const ofMode = results.filter((result) => result.mode === mode)
    return [mode, mode === overall.winner.mode ? overall : choose(ofMode, link)]
  })
}
