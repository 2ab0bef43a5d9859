import { InvalidArgumentError } from 'commander'

const SCALES: [prefix: string, factor: number][] = [
  ['g', 1e9],
  ['m', 1e6],
  ['k', 1e3],
  ['', 1],
]

/** Bits per second from text such as `10mbit`. A unit is required, so that bits are never mistaken for bytes. */
export function parseLink(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?([kmg]?)(?:bit(?:\/s)?|bps)$/i.exec(text)
  const speed = Number(match?.[1]) * (SCALES.find(([prefix]) => prefix === match?.[2].toLowerCase())?.[1] ?? 0)
  if (speed > 0 && !text.endsWith('Bps')) return speed
  throw new InvalidArgumentError('Give bits per second with a unit, such as 9600bit, 64kbit, 10mbit or 1gbit.')
}

export function formatLink(speed: number): string {
  const [prefix, factor] = SCALES.find(([, least]) => speed >= least) ?? ['', 1]
  return `${Number((speed / factor).toPrecision(3))} ${prefix === 'k' ? prefix : prefix.toUpperCase()}bit/s`
}
