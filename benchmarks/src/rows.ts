// Results as rows of a Markdown table. The manual gets the rows alone, and the terminal adds a verdict to each.

import type { Standing } from './contest.ts'
import type { Figure } from './figure.ts'

export const STANDING_HEADINGS: string = [
  '| Work | wirestack | Alternative | Its rate | Ratio (quartiles) | Ratio in processor time | Our bytes (divided by its bytes) |',
  '|---|--:|---|--:|--:|--:|--:|',
].join('\n')

function rounded(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en-US')
}

export function standingRow(standing: Standing): string {
  const { work, peer, unit, ours, theirs, ratio, spread, processorRatio, wireBytes } = standing
  const cells = [
    work,
    `${rounded(ours)} ${unit}`,
    peer,
    rounded(theirs),
    `**${ratio.toFixed(2)}×** (${spread.map((value) => value.toFixed(2)).join('–')})`,
    processorRatio ? `${processorRatio.toFixed(2)}×` : '',
    wireBytes ? `${rounded(wireBytes[0] / 1000)} KB (${(wireBytes[0] / wireBytes[1]).toFixed(3)})` : '',
  ]
  return `| ${cells.join(' | ')} |`
}

export function figureRow({ what, value }: Figure): string {
  return `| ${what} | ${value} |`
}

export function standingVerdict(standing: Standing): string {
  const { target, processorTarget, bytesTarget, ratio, processorRatio = 0, wireBytes } = standing
  if (target === undefined) return ''
  const isFast = ratio >= target || processorRatio >= (processorTarget ?? Infinity)
  const isSmall = !bytesTarget || (wireBytes !== undefined && wireBytes[0] <= bytesTarget * wireBytes[1])
  const instead = processorTarget ? ` or ${processorTarget}× in processor time` : ''
  const size = bytesTarget ? ` at no more than ${bytesTarget} of the bytes` : ''
  return figureVerdict({ target: `${target}×${instead}${size}`, isMet: isFast && isSmall })
}

export function figureVerdict({ target, isMet }: Pick<Figure, 'target' | 'isMet'>): string {
  return target ? `target ${target}${isMet === false ? ', missed' : ''}` : ''
}
