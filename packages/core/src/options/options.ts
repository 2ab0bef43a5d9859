import { asBytes } from '../bytes/bytes.ts'
import { describe } from '../errors/quote.ts'
import { WireError } from '../errors/wire-error.ts'

/** What an option must be: the words for it, and the test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean]

/** One rule for every option of `Options`. */
export type Rules<Options> = Record<keyof Options, Rule>

/** Accepts the listed values. */
export function oneOf(...values: unknown[]): Rule {
  return [`one of ${values.map(describe).join(', ')}`, (value) => values.includes(value)]
}

/** Accepts integers in a range. */
export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): Rule {
  return [
    `an integer from ${min} to ${max}`,
    (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
  ]
}

/** Accepts values of one `typeof`. */
export function ofType(type: 'boolean' | 'function' | 'string' | 'object'): Rule {
  return [`of type ${type}`, (value) => typeof value === type && value !== null]
}

/** Accepts one or more bytes, given as a Uint8Array or as text. */
export const SOME_BYTES: Rule = [
  'a string or Uint8Array that is not empty',
  (value) => (typeof value === 'string' ? value : (asBytes(value) ?? '')).length > 0,
]

/** The error for an argument that is not as `expected`. */
export function wrongArgument(owner: string, name: string, value: unknown, expected: string): WireError {
  return new WireError('BAD_STACK', owner, `${name} must be ${expected}, not ${describe(value)}`)
}

/** Throws `BAD_STACK` unless `value` passes `rule`. */
export function checkArgument(owner: string, name: string, value: unknown, [expected, accepts]: Rule): void {
  if (!accepts(value)) throw wrongArgument(owner, name, value, expected)
}

/** Throws `BAD_STACK` for an option that is unknown or out of range. An `undefined` option is one left out. */
export function checkOptions<Options extends object>(owner: string, options: Options, rules: Rules<Options>): void {
  const names = Object.keys(rules)
  const known = `it takes ${names.join(', ') || 'none'}`
  checkArgument(owner, 'options', options, [
    `an object (${known})`,
    () => typeof options === 'object' && options !== null,
  ])
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) throw new WireError('BAD_STACK', owner, `unknown option ${describe(name)}; ${known}`)
    if (value !== undefined) checkArgument(owner, name, value, rules[name as keyof Options])
  }
}
