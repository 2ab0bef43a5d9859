import ts from 'typescript'
import { ROOT } from './programs.ts'
import { publicExports, signaturesOf } from './public-types.ts'

/** The name of each exported function and class, and the code of its `@example`s, as the built package ships them. */
export function documentedFunctions() {
  const { exports } = publicExports((entry) => `${ROOT}dist/${entry}.d.ts`, {
    module: ts.ModuleKind.NodeNext,
    types: [],
  })
  return exports
    .filter(({ value }) => value && signaturesOf(value).length > 0)
    .map(({ name, symbol }) => ({
      name,
      examples: symbol.declarations
        .flatMap((declaration) => ts.getJSDocTags(declaration))
        .filter((tag) => tag.tagName.text === 'example')
        .map((tag) => /^```ts\n(.*)^```$/ms.exec(ts.getTextOfJSDocComment(tag.comment))?.[1] ?? ''),
    }))
}

/** A name and the code for each example, in the form that `blocks` gives for the manual. */
export const examplesOf = (functions) =>
  functions.flatMap(({ name, examples }) => examples.map((code, i) => [`example-${name}-${i + 1}`, code]))
