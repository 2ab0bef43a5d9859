// The examples in a release's manual must keep working. Each runs on its release, which shows that it did work, and on
// this build.

import { writeFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { beforeAll, describe, test } from 'vitest'
import { filesOf, packageOf, RELEASES, TODAY } from '../support/history.ts'
import { linkPackages, shownOutput } from '../support/manual.ts'
import { outputOfNode, temporaryFolder } from '../support/programs.ts'

const scratch = temporaryFolder()

/** The whole programs in a release's manual. A README may open with a server that runs for ever. */
function examplesOf(commit) {
  return Object.entries(filesOf(commit, /^(README|docs\/.*)\.md$/)).flatMap(([page, text]) =>
    [...text.matchAll(/^```ts\n(.*?)^```/gms)]
      .map(([, code], i) => [`${page.replace(/\W/g, '-')}-${i + 1}`, code])
      .filter(([, code]) => !/^declare |listen\(\{ port: 7000/m.test(code)),
  )
}

describe.each(Object.entries(RELEASES))('the manual of %s', (release, commit) => {
  const examples = examplesOf(commit)

  describe.each([release, TODAY])('on %s', (version) => {
    const cwd = `${scratch}/${release} on ${version}`

    beforeAll(() => linkPackages(cwd, packageOf(version)))

    test.for(examples)('%s prints what it says', async ([name, code], { expect }) => {
      writeFileSync(`${cwd}/${name}.mjs`, transformSync(code, { loader: 'ts', target: 'node20' }).code)
      expect(await outputOfNode([`${name}.mjs`], { cwd })).toBe(shownOutput(code))
    })
  })
})
