import { printable } from '@wirestack/core'
import { linkRate, throughput } from './choice.ts'
import { formatRate } from './figures.ts'
import { placeLabels } from './labels.ts'
import { formatLink } from './link.ts'
import { escapeHtml } from './markup.ts'
import type { Mode } from './measure.ts'
import { type Report, recommendedIndex } from './report.ts'

/** Colours that stay apart for colour-blind readers. */
export const COLOURS: Record<Mode, string> = { uncompressed: '#6b7280', 'per-message': '#c2570c', stream: '#0b69b7' }

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM]: number[] = [900, 620, 84, 890, 16, 568]
const RADIUS: number = 9
const SLIVER: number = 4

/** A little more than the average width of a label's characters. */
const CHARACTER_WIDTH: number = 6.8

/** How much of the plot lies where the link is slower than the processor. */
type Shading = 'all' | 'some' | 'none'

interface Axis {
  low: number
  high: number
  ticks: number[]
  place(value: number): number
}

/** A logarithmic axis over `values`, drawn from the pixel `from` to the pixel `to`. */
function axis(values: number[], from: number, to: number, margin: number): Axis {
  const [low, high] = [Math.min(...values) / margin, Math.max(...values) * margin]
  const steps = high / low > 12 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7]
  const ticks = Array.from({ length: 12 }, (_, power) => steps.map((step) => step * 10 ** (power - 2))).flat()
  return {
    low,
    high,
    place: (value) => Math.round(from + ((to - from) * Math.log(value / low)) / Math.log(high / low)),
    ticks: ticks.filter((tick) => tick >= low && tick <= high),
  }
}

/** A spec without what the usual stacks share. Its colour tells the mode, which the order of its layers no longer does. */
function shortName(spec: string): string {
  const short = spec
    .replace(/,length-prefix(?=,|$)/, '')
    .replace(/:dictionary=[^,:]*/, ' + dictionary')
    .replace(':level=', ' level ')
  const name = printable(short.replaceAll(',', ', '))
  // A long name is cut after a whole word, if it has one.
  return name.length > 56 ? `${name.slice(0, 56).replace(/(?<=.)[ ,:=/]+[^ ,:=/]*$/, '')}…` : name
}

/** A corner of fewer pixels than `SLIVER` is too small to see, and holds no point. */
function shadingOf(x: Axis, y: Axis, link: number): Shading {
  if (y.place(link / 8 / x.low) >= BOTTOM - SLIVER) return 'all'
  return y.place(link / 8 / x.high) <= TOP + SLIVER ? 'none' : 'some'
}

/** Says what the shading means, and on which side of its edge the points lie. */
function describeShading(shading: Shading, { results, link }: Report): string {
  const name = `the ${formatLink(link)} link`
  const held = results.filter((result) => linkRate(result, link) < throughput(result, Infinity)).length
  const byLink = 'so further left is faster, whatever the height'
  const byProcessor = 'so higher is faster, whatever the size'
  if (shading === 'all') return `The whole chart is shaded: ${name} limits every stack, ${byLink}.`
  if (shading === 'none') return `The processor limits every stack before ${name} does, ${byProcessor}.`
  const part = `In the shaded part, ${name} is slower than the processor.`
  if (held === results.length) return `${part} Every stack lies there, ${byLink}.`
  if (held === 0) return `${part} No stack lies there, ${byProcessor}.`
  return `${part} A stack there runs only as fast as the dashed line below it.`
}

/** Size against speed, as SVG, with a name at each point. The link's limit is a line, since both axes are logarithmic. */
export function chart(report: Report): { svg: string; caption: string } {
  const { results, link } = report
  const sizes = results.map(({ bytesPerMessage }) => bytesPerMessage)
  const speeds = results.map((result) => throughput(result, Infinity))
  const x = axis(sizes, LEFT, RIGHT, 1.7)
  const y = axis(speeds, BOTTOM, TOP, 1.3)
  const places = results.map((_result, i) => ({ x: x.place(sizes[i]), y: y.place(speeds[i]) }))
  const names = results.map(({ spec }) => shortName(spec))
  const widths = names.map((name) => name.length * CHARACTER_WIDTH + 6)
  const labels = placeLabels(places, widths, { left: LEFT, top: TOP, right: RIGHT, bottom: BOTTOM })

  const recommended = recommendedIndex(report)
  const points = results.map(({ spec, mode }, i) => {
    const [{ x: cx, y: cy }, { anchor }] = [places[i], labels[i]]
    const isPick = i === recommended
    const side = anchor.x > cx ? `x="${anchor.x + 3}"` : `x="${anchor.x - 3}" text-anchor="end"`
    return [
      `<g fill="${COLOURS[mode]}" class="point${isPick ? ' pick' : ''}"><title>${escapeHtml(printable(spec))}</title>`,
      `<path d="M${cx} ${cy}L${anchor.x} ${anchor.y}" stroke="${COLOURS[mode]}"/>`,
      isPick ? `<circle cx="${cx}" cy="${cy}" r="${RADIUS}" class="ring"/>` : '',
      `<circle cx="${cx}" cy="${cy}" r="4"/><text ${side} y="${anchor.y + 4}">${escapeHtml(names[i])}</text></g>`,
    ].join('')
  })
  const [from, to] = [Math.min(...sizes) / 2, Math.max(...sizes) * 2].map(
    (size) => `${x.place(size)} ${y.place(link / 8 / size)}`,
  )

  const shading = shadingOf(x, y, link)
  const shade = `<path class="link" clip-path="url(#plot)" d="M${from}L${to}V-99999H${x.place(Math.min(...sizes) / 2)}z"><title>More than ${formatLink(link)} can carry</title></path>`

  const svg = [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Bytes per message against messages per second"><g class="axes">`,
    ...x.ticks.map(
      (tick) =>
        `<path d="M${x.place(tick)} ${TOP}V${BOTTOM}"/><text x="${x.place(tick)}" y="${BOTTOM + 18}" text-anchor="middle">${formatRate(tick)}</text>`,
    ),
    ...y.ticks.map(
      (tick) =>
        `<path d="M${LEFT} ${y.place(tick)}H${RIGHT}"/><text x="${LEFT - 8}" y="${y.place(tick) + 4}" text-anchor="end">${formatRate(tick)}</text>`,
    ),
    `<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 8}" text-anchor="middle">bytes per message (left is smaller)</text>`,
    `<text transform="translate(14 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">messages per second to encode or decode, whichever is slower</text>`,
    '</g>',
    `<clipPath id="plot"><path d="M${LEFT} ${TOP}H${RIGHT}V${BOTTOM}H${LEFT}z"/></clipPath>`,
    ...(shading === 'none' ? [] : [shade]),
    ...points,
    '</svg>',
  ].join('\n')
  const shortened = results.some(({ spec }) => /,length-prefix(,|$)/.test(spec))
    ? ' The labels leave out length-prefix.'
    : ''
  return { svg, caption: `The ring marks the recommended stack. ${describeShading(shading, report)}${shortened}` }
}
