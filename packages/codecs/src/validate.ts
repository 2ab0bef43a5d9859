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

interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type Result<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The part of Standard Schema that `validate` uses. Schemas of zod, valibot and arktype all have it. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Result<T> | Promise<Result<T>>
  }
}

/**
 * Checks every value against a synchronous Standard Schema, both ways, and gives the stack the schema's type.
 * Both ways it passes on the schema's output, so a schema that transforms values must accept its own output.
 * A refused value is a `BAD_MESSAGE` whose `cause` is the list of issues, or what the schema threw.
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
