// Each check of `npm run docs` must be able to fail. This builds the site of a tiny repository with one fault of each
// kind. .ci/run builds the real one.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { beforeAll, expect, test } from 'vitest'
import { buildSite } from '../../scripts/site/build.ts'
import { temporaryFolder } from '../support/programs.ts'

const root = temporaryFolder()
const entry = (name, code) => `/**\n * An entry point.\n * @module ${name}\n */\n\n${code}\n`

const FILES = {
  'package.json': '{ "name": "tiny" }',
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] }, "include": ["packages"] }',
  'README.md':
    '# Tiny\n\n## Manual\n\n| Topic | Guides |\n|---|---|\n| All | [Good](docs/good.md), [Bad](docs/bad.md) |',
  'CONTRIBUTING.md': 'No title.',
  'examples/hello.ts': 'console.log("hello")\n',
  'docs/good.md': `# A good page
[Code](#the-lines-layer), [dashes](#one--two), [home](../README.md#manual), [file](../examples/hello.ts), [folder](../examples)
## The \`lines()\` layer
## One & two`,
  'docs/bad.md': `# A bad page
[Page](absent.md), [anchor](good.md#absent), [own anchor](#nowhere), ![image](https://example.com/chart.png)

${join(root, 'packages')}`,
  'docs/unlisted.md': '# Unlisted',
  'packages/wirestack/src/index.ts': entry('index', 'export function bare(): void {}'),
  'packages/wirestack/src/node.ts': entry(
    'node',
    'interface Hidden { member: 1 }\n/** Fine. */\nexport function open(a: Hidden, b: Hidden & { option: 1 }): void {}',
  ),
  'packages/wirestack/src/rpc.ts': entry('rpc', '/** See {@link Absent}. */\nexport const linked = 1'),
  'packages/wirestack/src/testing.ts': entry(
    'testing',
    '/** See [it](../../../docs/good.md#gone). */\nexport const a = 1',
  ),
}

const FAULTS = {
  'a function with no comment': /^index\.bare has no doc comment/,
  'a type that is not exported and has no comment': /Hidden has no doc comment/,
  'a member with no comment': /Hidden\.member has no doc comment/,
  'an option with no comment': /option has no doc comment/,
  'a link to no export': /link to "Absent"/,
  'a link from a comment to no anchor': /good\.(md|html)#gone/,
  'a link to no page': /absent\.md/,
  'a link to no anchor of another page': /good\.(md|html)#absent/,
  'a link to no anchor of its own page': /#nowhere leads to no anchor/,
  'an image from the network': /chart\.png would be fetched/,
  'a path of the machine': /holds a path of this machine/,
  'a page that the README lacks': /unlisted\.md is not in the table/,
  'a page with no title': /CONTRIBUTING\.md does not start with a title/,
}

let problems = []

beforeAll(async () => {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  problems = (await buildSite(root, join(root, 'site'))).map(stripVTControlCharacters)
})

test.each(Object.entries(FAULTS))('the build reports %s', (_fault, pattern) => {
  expect(problems).toContainEqual(expect.stringMatching(pattern))
})

test("it reports nothing else, so GitHub's anchors and links to source files work", () => {
  expect(problems.filter((problem) => !Object.values(FAULTS).some((pattern) => pattern.test(problem)))).toEqual([])
})

test('a page has its heading as its title', () => {
  expect(readFileSync(join(root, 'site/docs/good.html'), 'utf8')).toContain('<title>A good page | wirestack</title>')
})
