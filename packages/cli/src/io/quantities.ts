const UNITS: string[] = ['kB', 'MB', 'GB', 'TB']

/** A count with its noun, such as `1 message` or `1,024 bytes`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}

/** A size to about three digits, such as `29.4 MB`. */
export function roughSize(bytes: number): string {
  const power = Math.min(UNITS.length, Math.floor(Math.log10(Math.max(1, bytes)) / 3))
  if (power === 0) return `${Math.round(bytes)} B`
  const size = bytes / 1000 ** power
  return `${size.toFixed(size < 100 ? 1 : 0)} ${UNITS[power - 1]}`
}

/** A duration as a clock shows it: `0:07`, or `1:02:03`. */
export function clockTime(seconds: number): string {
  const whole = Math.round(seconds)
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60]
  const padded = (value: number): string => String(value).padStart(2, '0')
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`
}
