// Numbers as the table shows them. Sentences compare these, so that a reader who checks gets the same answer.

import { cost, throughput } from './choice.ts'
import type { Result } from './measure.ts'

const RATE_FORMAT: Intl.NumberFormat = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 })

function rounded(rate: number): number {
  return Number(rate.toPrecision(3))
}

export function formatRate(rate: number): string {
  return RATE_FORMAT.format(rounded(rate))
}

export function shownSpeed(result: Result, link: number): number {
  return rounded(throughput(result, link))
}

/** How many times the processor time of `other` a result takes. */
export function shownCostRatio(result: Result, other: Result): number {
  const shownCost = (of: Result): number =>
    cost({ ...of, encodeRate: rounded(of.encodeRate), decodeRate: rounded(of.decodeRate) })
  return shownCost(result) / shownCost(other)
}

/** A factor above 1 in words. With `other`, it names what is slower. */
export function describeLead(factor: number, other?: string): string {
  if (factor >= 2) return `${factor.toFixed(1)} times as fast${other ? ` as ${other}` : ''}`
  const percent = factor < 1.01 ? 'under 1' : Math.round((factor - 1) * 100)
  return `${percent}% faster${other ? ` than ${other}` : ''}`
}
