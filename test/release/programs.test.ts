// A program that was written against a release must keep working. Each runs on its release, which shows that it did work,
// and on this build.

import { execFile } from 'node:child_process'
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { transformSync } from 'esbuild'
import { beforeAll, describe, test } from 'vitest'
import { filesOf, RELEASES } from '../support/history.ts'
import { ROOT, temporaryFolder } from '../support/programs.ts'
import { workspace } from './workspace.ts'

const TODAY = 'this build'
const FOLDER = `${ROOT}test/release/programs`
const { project } = workspace()
const scratch = temporaryFolder()
const packages = { [TODAY]: ROOT }

async function node(args, options) {
  const running = promisify(execFile)(process.execPath, args, { timeout: 150_000, ...options })
  // An example that serves its stdio runs until its input ends.
  running.child.stdin.end()
  return (await running).stdout
}

beforeAll(() => {
  for (const [version, commit] of Object.entries(RELEASES))
    packages[version] = `${project(version, `git+file://${ROOT}#${commit}`)}/node_modules/wirestack`
})

process.env.WIRESTACK = ROOT
for (const file of readdirSync(FOLDER).filter((name) => !['run.mjs', 'setting.mjs'].includes(name))) {
  const { PROGRAMS } = await import(`${FOLDER}/${file}`)
  describe.concurrent.each(Object.entries(PROGRAMS))('%s', (name, { worksOn, gives, flags = [] }) => {
    test.for([...worksOn, TODAY])('on %s', async (version, { expect }) => {
      const env = { ...process.env, WIRESTACK: packages[version] }
      expect(JSON.parse(await node([...flags, `${FOLDER}/run.mjs`, file, name], { env }))).toEqual(gives)
    })
  })
}

/** The whole programs in a release's manual. The README of 0.2.0 opens with a server that runs for ever. */
function examplesOf(commit) {
  return Object.entries(filesOf(commit, /^(README|docs\/.*)\.md$/)).flatMap(([page, text]) =>
    [...text.matchAll(/^```ts\n(.*?)^```/gms)]
      .map(([, code], i) => [`${page.replace(/\W/g, '-')}-${i + 1}`, code])
      .filter(([, code]) => !/^declare |listen\(\{ port: 7000/m.test(code)),
  )
}

describe.each(Object.entries(RELEASES))('the manual of %s', (release, commit) => {
  describe.each([release, TODAY])('on %s', (version) => {
    const cwd = `${scratch}/${release} on ${version}`

    beforeAll(() => {
      mkdirSync(`${cwd}/node_modules`, { recursive: true })
      symlinkSync(packages[version], `${cwd}/node_modules/wirestack`)
      for (const name of ['fast-check', 'msgpackr', 'protobufjs', 'ws', 'zod'])
        symlinkSync(`${ROOT}node_modules/${name}`, `${cwd}/node_modules/${name}`)
    })

    test.for(examplesOf(commit))('%s prints what it says', async ([name, code], { expect }) => {
      writeFileSync(`${cwd}/${name}.mjs`, transformSync(code, { loader: 'ts', target: 'node20' }).code)
      const expected = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`).join('')
      expect(await node([`${name}.mjs`], { cwd })).toBe(expected)
    })
  })
})
