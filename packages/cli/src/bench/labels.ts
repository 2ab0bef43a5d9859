/** A place in the chart, in pixels. */
export interface Point {
  x: number
  y: number
}

/** A rectangle in the chart. */
export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

/** Where a label stands, and the place on its edge from which a line leads to its point. */
export interface Label extends Box {
  anchor: Point
}

const HEIGHT: number = 15

/** The room that is kept free around a point. */
const MARGIN: number = 9

function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

function around({ x, y }: Point, margin: number): Box {
  return { left: x - margin, top: y - margin, right: x + margin, bottom: y + margin }
}

/** Small boxes all along a line, for other things to keep clear of. */
function along(from: Point, to: Point): Box[] {
  const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 4)
  return Array.from({ length: count }, (_, i) =>
    around({ x: from.x + ((to.x - from.x) * i) / count, y: from.y + ((to.y - from.y) * i) / count }, 1),
  )
}

/** The places for a label to the right and left of a point, the nearest first. */
function candidates({ x, y }: Point, width: number): Label[] {
  const offsets = [13, 28, 50, 80, 120].flatMap((dx) =>
    Array.from({ length: 61 }, (_, row) => ({ dx, dy: (row - 30) * 4 })),
  )
  return offsets
    .sort((a, b) => Math.hypot(a.dx, a.dy) - Math.hypot(b.dx, b.dy))
    .flatMap(({ dx, dy }) =>
      [1, -1].map((side) => {
        const anchor = { x: x + side * dx, y: y + dy }
        const left = side > 0 ? anchor.x : anchor.x - width
        return { anchor, left, right: left + width, top: anchor.y - HEIGHT / 2, bottom: anchor.y + HEIGHT / 2 }
      }),
    )
}

/** Gives each point a label of its width inside `area`, as near as it can be without covering anything. */
export function placeLabels(points: Point[], widths: number[], area: Box): Label[] {
  const dots = points.map((point) => around(point, MARGIN))
  const labels: Label[] = []
  const lines: Box[] = []
  for (const [i, point] of points.entries()) {
    const all = candidates(point, widths[i])
    const inside = all.filter(
      ({ left, top, right, bottom }) =>
        left >= area.left && right <= area.right && top >= area.top && bottom <= area.bottom,
    )
    const free = inside.filter((label) => ![...dots, ...labels].some((box) => overlaps(box, label)))
    const crossesNothing = (label: Label): boolean =>
      !lines.some((box) => overlaps(box, label)) &&
      !along(point, label.anchor).some((piece) => labels.some((box) => overlaps(box, piece)))
    const label = free.find(crossesNothing) ?? free[0] ?? inside[0] ?? all[0]
    labels.push(label)
    lines.push(...along(point, label.anchor))
  }
  return labels
}
