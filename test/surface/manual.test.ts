// What can be checked in the manual and the doc comments without running their examples. In test/system,
// docs.test.ts runs those of the manual, and doc-examples.test.ts those of the comments.

import { existsSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { documentedFunctions, examplesOf } from '../support/doc-examples.ts'
import { blocks, linkPackages, PAGES, shownOutput, textOf } from '../support/manual.ts'
import { ROOT, run, temporaryFolder } from '../support/programs.ts'

const cwd = temporaryFolder()
const functions = documentedFunctions()

test.each(functions)('$name has an example that uses it and shows its output', ({ name, examples }) => {
  expect(examples).not.toEqual([])
  for (const code of examples) {
    expect(code).toMatch(new RegExp(`^import {.* ${name}\\b.*} from 'wirestack`, 'm'))
    expect(shownOutput(code)).not.toBe('')
  }
})

test('every code block and example type-checks against the built package', () => {
  linkPackages(cwd)
  const files = [...blocks('ts'), ...examplesOf(functions)].map(([name, code]) => {
    writeFileSync(`${cwd}/${name}.mts`, code)
    return `${name}.mts`
  })
  const flags = '--strict --noEmit --skipLibCheck --module nodenext --target es2022 --types node'.split(' ')
  const tsc = [process.execPath, `${ROOT}node_modules/typescript/bin/tsc`, ...flags, ...files]
  expect(run(tsc, { cwd })).toMatchObject({ stdout: '', status: 0 })
}, 120_000)

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)]
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page
    const headings = () =>
      [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      )
    return !existsSync(join(ROOT, target)) || (anchor && !headings().includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
