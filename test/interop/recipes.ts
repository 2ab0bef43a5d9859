// The recipes of the guides, as files that a test can import or run. test/surface/manual.test.ts checks their types.

import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { expect } from 'vitest'
import { ROOT, temporaryFolder } from '../support/programs.ts'

const SECTIONS = readdirSync(`${ROOT}docs/guides`).flatMap((page) =>
  readFileSync(`${ROOT}docs/guides/${page}`, 'utf8').split(/^## /m),
)
const EXTENSIONS = { ts: 'mjs', php: 'php', python: 'py' }

const folder = temporaryFolder()
mkdirSync(`${folder}/node_modules`)
symlinkSync(ROOT, `${folder}/node_modules/wirestack`)
symlinkSync(`${ROOT}node_modules/ws`, `${folder}/node_modules/ws`)
let count = 0

/** Writes out the code under a heading, and gives its path. `without` is a piece to leave out or replace, as a user might. */
export function recipeFile(heading, { without = '', instead = '' } = {}) {
  const section = SECTIONS.find((text) => text.startsWith(`${heading}\n`))
  expect(section, `the section "${heading}"`).toContain(without)
  const [, language, block] = /^```(\w+)\n(.*?)^```/ms.exec(section)
  const code = block.replace(without, instead)
  const path = `${folder}/recipe-${++count}.${EXTENSIONS[language]}`
  writeFileSync(path, language === 'ts' ? transformSync(code, { loader: 'ts', target: 'node20' }).code : code)
  return path
}

/** What the code under a heading exports. */
export const recipe = (heading, options) => import(recipeFile(heading, options))
