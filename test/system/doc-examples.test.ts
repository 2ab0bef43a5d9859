// Each `@example` in a doc comment is a whole program: it is run on the built package, and must print what its `// =>`
// comments say. test/surface/manual.test.ts checks the types, and that no function lacks an example.

import { writeFileSync } from 'node:fs'
import zlib from 'node:zlib'
import { transformSync } from 'esbuild'
import { beforeAll, test } from 'vitest'
import { documentedFunctions, examplesOf } from '../support/doc-examples.ts'
import { linkPackages, shownOutput } from '../support/manual.ts'
import { outputOfNode, temporaryFolder } from '../support/programs.ts'

const cwd = temporaryFolder()

beforeAll(() => linkPackages(cwd))

test.concurrent.for(examplesOf(documentedFunctions()))('%s prints what it says', async ([name, code], context) => {
  context.skip(code.includes('zstd(') && !zlib.zstdCompressSync, 'this Node has no zstd')
  writeFileSync(`${cwd}/${name}.mjs`, transformSync(code, { loader: 'ts', target: 'es2022' }).code)
  context.expect(await outputOfNode([`${name}.mjs`], { cwd, timeout: 60_000 })).toBe(shownOutput(code))
})
