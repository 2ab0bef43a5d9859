// The recipes of the guides, as files that a test can import or run. test/surface/manual.test.ts checks their types.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { expect } from 'vitest'
import { ROOT, temporaryFolder } from '../support/programs.ts'

const SECTIONS = readdirSync(`${ROOT}docs/guides`).flatMap((page) =>
  readFileSync(`${ROOT}docs/guides/${page}`, 'utf8').split(/^## /m),
)
const EXTENSIONS = { ts: 'mjs', js: 'mjs', php: 'php', python: 'py', java: 'java' }

const folder = temporaryFolder()
mkdirSync(`${folder}/node_modules`)
symlinkSync(ROOT, `${folder}/node_modules/wirestack`)
for (const name of ['protobufjs', 'snappy', 'ws'])
  symlinkSync(`${ROOT}node_modules/${name}`, `${folder}/node_modules/${name}`)
let count = 0

const sectionOf = (heading) => SECTIONS.find((text) => text.startsWith(`${heading}\n`))

const fencesIn = (section) => [...section.matchAll(/^```(\w+)\n(.*?)^```/gms)]

/** The text of each block of one language under a heading. */
export const blocksOf = (heading, language) =>
  fencesIn(sectionOf(heading))
    .filter(([, name]) => !language || name === language)
    .map(([, , code]) => code)

/** A new folder, in which the packages that the recipes use can be imported. */
export const recipeFolder = () => mkdtempSync(`${folder}/reader-`)

/** The tables under a heading, each as rows of cells, without its headings. */
export function tablesOf(heading) {
  const cellsOf = (row) => row.slice(2, -2).split(' | ')
  return sectionOf(heading)
    .match(/(^\|.*\n)+/gm)
    .map((table) => table.trimEnd().split('\n').slice(2).map(cellsOf))
}

/**
 * Writes out the first block of code under a heading, or the one at `index`, and gives its path. `without` is a piece
 * to leave out or replace, as a user might.
 */
export function recipeFile(heading, { without = '', instead = '', index = 0 } = {}) {
  const section = sectionOf(heading)
  expect(section, `the section "${heading}"`).toContain(without)
  const [, language, block] = fencesIn(section)[index]
  const code = block.replace(without, instead)
  const path = `${folder}/recipe-${++count}.${EXTENSIONS[language]}`
  writeFileSync(path, language === 'ts' ? transformSync(code, { loader: 'ts', target: 'node20' }).code : code)
  return path
}

/** What the code under a heading exports. */
export const recipe = (heading, options) => import(recipeFile(heading, options))
