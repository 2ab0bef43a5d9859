// The public surface is a promise. After a deliberate addition, `npm run test:system -- surface -u` updates the snapshots.

import { readdirSync, readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { CLI, ROOT, succeed } from '../support/programs.ts'
import { ENTRIES, publicExports } from '../support/public-types.ts'

const { checker, exports } = publicExports((entry) => `${ROOT}dist/${entry}.d.ts`)

/** Every declaration in the built package, exported or not, without its comments. */
function declarations() {
  const printer = ts.createPrinter({ removeComments: true })
  return readdirSync(`${ROOT}dist`, { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => ts.createSourceFile(file, readFileSync(`${ROOT}dist/${file}`, 'utf8'), ts.ScriptTarget.Latest, true))
    .flatMap((source) =>
      source.statements
        .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
        .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, source)),
    )
}

const namesIn = (entry, list) => list.flatMap((item) => (item.entry === entry ? item.name : [])).sort()

test('the public types are those of the snapshot', async () => {
  const names = ENTRIES.map((entry) => `${entry}: ${namesIn(entry, exports).join(', ')}`)
  await expect(`${[...names, '', ...declarations().sort()].join('\n')}\n`).toMatchFileSnapshot('types.txt')
})

// The types and the code are built apart, so they could disagree.
test.each(ENTRIES)('%s.js exports just the values that its types declare', (entry) => {
  const program = `console.log(Object.keys(await import('./dist/${entry}.js')).join())`
  const declared = namesIn(
    entry,
    exports.filter(({ value }) => value),
  )
  expect(succeed([process.execPath, '--input-type=module', '-e', program]).stdout).toBe(`${declared}\n`)
})

test('every export has a doc comment', () => {
  const bare = exports.filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0)
  expect([exports.length > 50, bare.map(({ name }) => name)]).toEqual([true, []])
})

test('the flags are those of the snapshot', async () => {
  const pages = [[], ['bench'], ['encode'], ['decode'], ['inspect'], ['train']].map(
    (command) => succeed([...CLI, ...command, '--help']).stdout,
  )
  await expect(pages.join('\n')).toMatchFileSnapshot('flags.txt')
})
