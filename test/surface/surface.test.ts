// The public surface is a promise. After a deliberate addition, `npx vitest run surface -u` updates the snapshots.

import { readdirSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { CLI, ROOT, succeed } from '../support/programs.ts'

const ENTRIES = ['index', 'node', 'rpc', 'testing']
const files = readdirSync(`${ROOT}dist`, { recursive: true }).filter((file) => file.endsWith('.d.ts'))
const program = ts.createProgram(
  files.map((file) => `${ROOT}dist/${file}`),
  { module: ts.ModuleKind.NodeNext, types: [] },
)
const checker = program.getTypeChecker()
const sourceOf = (file) => program.getSourceFile(`${ROOT}dist/${file}`)
const exportsOf = (entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(sourceOf(`${entry}.d.ts`)))

test('the public types are those of the snapshot', async () => {
  const printer = ts.createPrinter({ removeComments: true })
  const declarations = files
    .map(sourceOf)
    .flatMap((source) =>
      source.statements
        .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
        .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, source)),
    )
  const names = ENTRIES.map(
    (entry) =>
      `${entry}: ${exportsOf(entry)
        .map(({ name }) => name)
        .sort()
        .join(', ')}`,
  )
  await expect(`${[...names, '', ...declarations.sort()].join('\n')}\n`).toMatchFileSnapshot('types.txt')
})

test('every export has a doc comment', () => {
  const exported = ENTRIES.flatMap(exportsOf)
  const bare = exported.filter(
    (symbol) => checker.getAliasedSymbol(symbol).getDocumentationComment(checker).length === 0,
  )
  expect([exported.length > 50, bare.map(({ name }) => name)]).toEqual([true, []])
})

test('the flags are those of the snapshot', async () => {
  const pages = [[], ['bench'], ['encode'], ['decode'], ['inspect'], ['train']].map(
    (command) => succeed([...CLI, ...command, '--help']).stdout,
  )
  await expect(pages.join('\n')).toMatchFileSnapshot('flags.txt')
})
