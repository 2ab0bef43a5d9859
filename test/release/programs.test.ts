// A program that was written against a release must keep working. Each runs on its release, which shows that it did work,
// and on this build.

import { readdirSync } from 'node:fs'
import { describe, test } from 'vitest'
import { packageOf, TODAY } from '../support/history.ts'
import { outputOfNode, ROOT } from '../support/programs.ts'

const FOLDER = `${ROOT}test/release/programs`

process.env.WIRESTACK = ROOT
for (const file of readdirSync(FOLDER).filter((name) => !['run.mjs', 'setting.mjs'].includes(name))) {
  const { PROGRAMS } = await import(`${FOLDER}/${file}`)
  describe.concurrent.each(Object.entries(PROGRAMS))('%s', (name, { worksOn, gives, flags = [] }) => {
    test.for([...worksOn, TODAY])('on %s', async (version, { expect }) => {
      const env = { ...process.env, WIRESTACK: packageOf(version) }
      expect(JSON.parse(await outputOfNode([...flags, `${FOLDER}/run.mjs`, file, name], { env }))).toEqual(gives)
    })
  })
}
