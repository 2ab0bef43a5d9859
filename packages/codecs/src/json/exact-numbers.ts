// Node 20's JSON gives no access to a number's source text. So large integers, NaN and the infinities pass through it
// dressed as strings, behind a random mark that never leaves the process and so cannot occur in anyone's data.

/** Which numbers beyond plain JSON are read and written. */
export interface NumberSettings {
  readonly bigint: boolean
  readonly nonFinite: boolean
}

/** Converting between digits and bigints takes more than linear time, so their length has a limit. */
const MAX_DIGITS: number = 10_000

const NON_FINITE: RegExp = /NaN|Infinity/

let mark: string | undefined

function getMark(): string {
  mark ??= crypto.getRandomValues(new Uint32Array(4)).join('_')
  return mark
}

function checkLength(integer: string | bigint): string {
  // A bigint that is far too long is refused before it has been converted.
  const isHuge = typeof integer === 'bigint' && BigInt.asIntN(4 * MAX_DIGITS, integer) !== integer
  const digits = isHuge ? '' : String(integer)
  if (isHuge || digits.length - (digits[0] === '-' ? 1 : 0) > MAX_DIGITS)
    throw new RangeError(`an integer has over ${MAX_DIGITS} digits`)
  return digits
}

/** `JSON.stringify`, with bigints as integers, and with `NaN`, `Infinity` and `-Infinity` as those words if asked. */
export function stringifyExactly(
  value: unknown,
  { bigint, nonFinite }: NumberSettings = { bigint: true, nonFinite: false },
): string | undefined {
  const mark = getMark()
  const text: string | undefined = JSON.stringify(value, (_key, item) => {
    if (bigint && typeof item === 'bigint') return mark + checkLength(item)
    if (nonFinite && typeof item === 'number' && !Number.isFinite(item)) return mark + item
    // An exponent keeps a large number from being read back as a bigint.
    return bigint && Number.isInteger(item) && !Number.isSafeInteger(item) ? mark + item.toExponential() : item
  })
  return text?.replace(new RegExp(`"${mark}(.+?)"`, 'g'), '$1')
}

/** `JSON.parse`, with integers beyond 2^53 as bigints, or with the words for non-finite numbers, or both. */
export function parseExactly(text: string, { bigint, nonFinite }: NumberSettings): unknown {
  const hasWords = nonFinite && NON_FINITE.test(text)
  if (!hasWords && !(bigint && /\d{16}/.test(text))) return JSON.parse(text)
  // This refuses invalid text, such as a number for a key, that the dressing would make valid. It also keeps the mark
  // out of the error, and the padding keeps the error's positions true.
  JSON.parse(hasWords ? withZeros(text) : text)

  const mark = getMark()
  const dressed = replaceNumbers(text, (token) => {
    const isLarge = bigint && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))
    return isLarge || NON_FINITE.test(token) ? `"${mark}${checkLength(token)}"` : token
  })
  return JSON.parse(dressed, (_key, item) => {
    if (typeof item !== 'string' || !item.startsWith(mark)) return item
    const token = item.slice(mark.length)
    return NON_FINITE.test(token) ? Number(token) : BigInt(token)
  })
}

/** True if `text` has `NaN` or `Infinity` outside its strings. */
export function hasNonFinite(text: string): boolean {
  return NON_FINITE.test(text) && withZeros(text) !== text
}

function withZeros(text: string): string {
  return replaceNumbers(text, (token) => (NON_FINITE.test(token) ? ' 0'.padEnd(token.length) : token))
}

/** `text` with `replace` applied to every number outside its strings. */
function replaceNumbers(text: string, replace: (token: string) => string): string {
  // An escape is a token of its own, so that the quote in `\"` is not.
  const tokens = /\\.|"|NaN|-?Infinity|[-\d][-+.\deE]*/g
  let result = ''
  let copied = 0
  let inString = false
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match
    if (token === '"') inString = !inString
    else if (!inString) {
      const replacement = replace(token)
      if (replacement === token) continue
      result += text.slice(copied, match.index) + replacement
      copied = tokens.lastIndex
    }
  }
  return result + text.slice(copied)
}
