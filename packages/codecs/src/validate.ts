import {
  checkArgument,
  defineLayer,
  isThenable,
  type Layer,
  type LayerContext,
  printable,
  reason,
  WireError,
} from '@wirestack/core'

/** One reason why a schema refused a value. */
interface Issue {
  /** What is wrong with the value. */
  readonly message: string
  /** The keys that lead to the part that is wrong. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** What a schema returns: the value if it is good, and otherwise the issues. */
type Result<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The part of Standard Schema that `validate` uses. Schemas of zod, valibot and arktype all have it. */
export interface StandardSchema<T = unknown> {
  /** The property under which every Standard Schema keeps its interface. */
  readonly '~standard': {
    /** Checks a value. The `validate` layer refuses a schema that returns a promise here. */
    readonly validate: (value: unknown) => Result<T> | Promise<Result<T>>
  }
}

/**
 * Checks every value against a synchronous Standard Schema, such as one of zod, and gives the stack the schema's type.
 *
 * The check runs when encoding and when decoding, and each time the schema's output is passed on. So a schema that
 * transforms values must accept its own output. A refused value is a `BAD_MESSAGE`, whose `cause` is the list of issues
 * or what the schema threw.
 *
 * @example
 * ```ts
 * import { z } from 'zod'
 * import { decodeAll, json, lines, stack, validate } from 'wirestack'
 *
 * const layer = stack(validate(z.object({ celsius: z.number() })), json(), lines())
 * const readings = decodeAll(layer, Buffer.from('{"celsius":"warm"}\n{"celsius":21.5}\n'), {
 *   onBadMessage: (error) => console.log(error.code), // => BAD_MESSAGE
 * })
 * console.log(readings) // => [ { celsius: 21.5 } ]
 * ```
 */
export function validate<T>(schema: StandardSchema<T>): Layer<T, { value: 'value' }> {
  checkArgument('validate', 'the schema', schema, [
    'a Standard Schema, such as one of zod, valibot or arktype',
    () => typeof schema?.['~standard']?.validate === 'function',
  ])

  function check(context: LayerContext, value: unknown): T {
    let result: Result<T> | undefined
    try {
      result = runAtOnce(schema, value)
    } catch (cause) {
      throw context.error('BAD_MESSAGE', 'value', `made the schema throw: ${reason(cause)}`, { cause })
    }
    if (!result) {
      throw new WireError('BAD_STACK', 'validate', 'the schema is asynchronous; run such checks after decoding')
    }
    if (!result.issues) return result.value
    const problem = `does not fit the schema: ${result.issues.slice(0, 3).map(describeIssue).join('; ')}`
    throw context.error('BAD_MESSAGE', 'value', problem, { cause: result.issues })
  }

  return defineLayer({
    name: 'validate',
    above: 'value',
    below: 'value',
    stateless: true,
    encoder: (context) => ({ encode: (value: T): unknown => check(context, value) }),
    decoder: (context) => ({ decode: (value: unknown): T => check(context, value) }),
  })
}

/** The schema's result, or `undefined` if it is asynchronous. What the schema throws is let out. */
function runAtOnce<T>(schema: StandardSchema<T>, value: unknown): Result<T> | undefined {
  const result: Result<T> | PromiseLike<Result<T>> = schema['~standard'].validate(value)
  if (!isThenable(result)) return result
  result.then(undefined, () => {})
  // zod also answers with a promise when a synchronous check throws. Only its own method tells the two apart.
  const { safeParse } = schema as { safeParse?: unknown }
  try {
    if (typeof safeParse === 'function') safeParse.call(schema, value)
  } catch (error) {
    if (!/during synchronous parse/.test(reason(error))) throw error
  }
  return undefined
}

function describeIssue({ message, path = [] }: Issue): string {
  const keys = path.map((part) => String(typeof part === 'object' ? part.key : part))
  return printable(`${keys.length > 0 ? `${keys.join('.')}: ` : ''}${message}`.slice(0, 200))
}
