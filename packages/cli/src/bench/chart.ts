import { throughput } from './advice.ts'
import type { Mode } from './measure.ts'
import { formatRate, type Report } from './report.ts'

/** Colours that stay apart for colour-blind readers. */
export const COLOURS: Record<Mode, string> = { uncompressed: '#6b7280', 'per-message': '#c2570c', stream: '#0b69b7' }

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM]: number[] = [860, 440, 84, 840, 16, 388]
const RADIUS: number = 10

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)
}

/** A logarithmic axis over `values`, drawn from the pixel `from` to the pixel `to`. */
function axis(values: number[], from: number, to: number): { place(value: number): number; ticks: number[] } {
  const [low, high] = [Math.min(...values) / 1.3, Math.max(...values) * 1.3]
  const steps = high / low > 12 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7]
  const ticks = Array.from({ length: 12 }, (_, power) => steps.map((step) => step * 10 ** (power - 2))).flat()
  return {
    place: (value) => Math.round(from + ((to - from) * Math.log(value / low)) / Math.log(high / low)),
    ticks: ticks.filter((tick) => tick >= low && tick <= high),
  }
}

/** Size against speed, as SVG. Each point bears the number of its row in the table. */
export function chart({ results, recommendation }: Report): string {
  const speeds = results.map((result) => Math.max(throughput(result, Infinity), 0.1))
  const x = axis(
    results.map(({ bytesPerMessage }) => bytesPerMessage),
    LEFT,
    RIGHT,
  )
  const y = axis(speeds, BOTTOM, TOP)
  const labelled: [number, number][] = []

  const points = results.map(({ spec, mode, bytesPerMessage }, i) => {
    const [cx, cy] = [x.place(bytesPerMessage), y.place(speeds[i])]
    // The dot is exact. Its number moves along until it covers no other.
    let lx = cx + RADIUS + 2
    while (labelled.some(([px, py]) => Math.abs(px - lx) < 16 && Math.abs(py - cy) < 12)) lx += 16
    labelled.push([lx, cy])
    const ring = spec === recommendation.spec ? `<circle cx="${cx}" cy="${cy}" r="${RADIUS}" class="pick"/>` : ''
    return `<g fill="${COLOURS[mode]}"><title>${escapeHtml(spec)}</title>${ring}<circle cx="${cx}" cy="${cy}" r="5"/><text x="${lx}" y="${cy + 4}">${i + 1}</text></g>`
  })

  return [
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
    `<text transform="translate(14 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">messages per second at the slower end</text>`,
    '</g>',
    ...points,
    '</svg>',
  ].join('\n')
}
