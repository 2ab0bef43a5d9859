import { choose, fastest, topSpeed } from './choice.ts'
import { describeLead, shownSpeed } from './figures.ts'
import { formatLink } from './link.ts'
import type { Result } from './measure.ts'

/** `breakEven` is rounded, so a link within this factor of it may lie on either side. */
const ROUNDING: number = 1.07

/** On which other links compression gains speed. `gains` is whether it does on this one. */
function elsewhere(gains: boolean, link: number, breakEven: number): string {
  if (breakEven === 0)
    return gains ? 'Compression gains nothing on most other links.' : 'Nor does it on slower or faster links.'
  const limit = formatLink(breakEven)
  if (breakEven > link * ROUNDING)
    return gains
      ? `Compression stops gaining speed above about ${limit}.`
      : `It does on some faster links, up to about ${limit}.`
  if (gains || breakEven > link / ROUNDING) return 'This link is about where compression stops gaining speed.'
  return `It does on links slower than about ${limit}.`
}

/** What compression gains on this link, as the table shows it, and on which links that changes. */
export function describePayoff(results: Result[], link: number, breakEven: number | null): string {
  if (breakEven === null)
    return 'To learn whether compression pays, measure a compressed and an uncompressed stack together.'
  const plain = results.filter(({ mode }) => mode === 'uncompressed')
  const compressed = results.filter(({ mode }) => mode !== 'uncompressed')
  const lead = shownSpeed(fastest(compressed, link), link) / shownSpeed(fastest(plain, link), link)
  const gains = lead > 1
  const isPlainPicked = plain.includes(choose(results, link).winner)
  const here = gains
    ? `On this link, the fastest compressed stack is ${describeLead(lead, 'the fastest uncompressed one')}${isPlainPicked ? ', which counts as a tie' : ''}.`
    : `Compression gains no speed on this link${isPlainPicked ? '' : ', so the recommendation does not rest on it'}.`

  // Stacks that differ in more than compression can leave a compressed one ahead however fast the link is.
  if (topSpeed(compressed, Infinity) > topSpeed(plain, Infinity))
    return `${here} Where the link is no limit, a compressed stack is the fastest.`
  return `${here} ${elsewhere(gains, link, breakEven)}`
}
