// Node 20's JSON gives no access to a number's source text. So large integers pass through it dressed as strings,
// behind a random mark that never leaves the process and so cannot occur in anyone's data.

import { skipString } from './skip-string.ts'

/** Converting between digits and bigints takes more than linear time, so their length has a limit. */
const MAX_DIGITS: number = 10_000

let mark: string | undefined

function getMark(): string {
  mark ??= crypto.getRandomValues(new Uint32Array(4)).join('_')
  return mark
}

function checkLength(integer: string | bigint): string {
  // A bigint that is far too long is refused before it has been converted.
  const isHuge = typeof integer === 'bigint' && BigInt.asIntN(4 * MAX_DIGITS, integer) !== integer
  const digits = isHuge ? '' : String(integer)
  if (isHuge || digits.length > MAX_DIGITS) throw new RangeError(`an integer has over ${MAX_DIGITS} digits`)
  return digits
}

/** `JSON.stringify`, with bigints as integers. */
export function stringifyExactly(value: unknown): string | undefined {
  const mark = getMark()
  const text: string | undefined = JSON.stringify(value, (_key, item) => {
    if (typeof item === 'bigint') return mark + checkLength(item)
    // An exponent keeps a large number from being read back as a bigint.
    return Number.isInteger(item) && !Number.isSafeInteger(item) ? mark + item.toExponential() : item
  })
  return text?.replace(new RegExp(`"${mark}(.+?)"`, 'g'), '$1')
}

/** `JSON.parse`, with integers beyond 2^53 as bigints. */
export function parseExactly(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text)
  // This refuses invalid text, such as a number for a key, that the dressing would make valid.
  JSON.parse(text)

  const mark = getMark()
  const tokens = /"|[-\d][-+.\deE]*/g
  let dressed = ''
  let copied = 0
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match
    if (token === '"') tokens.lastIndex = skipString(text, match.index)
    else if (/^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))) {
      dressed += `${text.slice(copied, match.index)}"${mark}${checkLength(token)}"`
      copied = tokens.lastIndex
    }
  }
  return JSON.parse(dressed + text.slice(copied), (_key, item) =>
    typeof item === 'string' && item.startsWith(mark) ? BigInt(item.slice(mark.length)) : item,
  )
}
