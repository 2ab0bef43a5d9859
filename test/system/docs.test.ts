// A `ts` block in the manual with no `declare` is a whole program: it is run on the built package, and must print what
// its `// =>` comments say. Every `console` block is run too. test/surface/manual.test.ts checks the types.

import { writeFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { beforeAll, expect, test } from 'vitest'
import { connect, listen } from 'wirestack/node'
import { blocks, linkPackages, shownOutput } from '../support/manual.ts'
import { PLAIN, until } from '../support/network.ts'
import { CLI, run, start, succeed, temporaryFolder } from '../support/programs.ts'

const cwd = temporaryFolder()

beforeAll(() => linkPackages(cwd))

/** Writes a block as JavaScript, and gives the command that runs it. */
function commandFor(name, code) {
  writeFileSync(`${cwd}/${name}.mjs`, transformSync(code, { loader: 'ts', target: 'es2022' }).code)
  return [process.execPath, `${cwd}/${name}.mjs`]
}

/** The README has a server that runs for ever. */
const [, SERVER] = blocks('ts').find(([name, code]) => name.startsWith('README') && code.includes('await listen('))
const OTHERS = blocks('ts').filter(([, code]) => code !== SERVER)

test("the README's first program runs as plain JavaScript, as it says", () => {
  writeFileSync(`${cwd}/hello.mjs`, blocks('ts')[0][1])
  expect(succeed([process.execPath, 'hello.mjs'], { cwd }).stdout).toBe('[ { celsius: 21.5 }, { celsius: 22 } ]\n')
})

test("the README's server answers", async () => {
  const free = await listen({ port: 0, layer: PLAIN }, () => {})
  await free.close()
  start(commandFor('server', SERVER.replace('7000', free.port)))
  const client = await until(() => connect({ port: free.port, layer: PLAIN }))
  await client.send('hello')
  expect(await client.receive()).toEqual({ received: 'hello' })
  await client.close()
})

test.each(OTHERS.filter(([, code]) => !/^declare /m.test(code)))('%s prints what it says', (name, code) => {
  expect(succeed(commandFor(name, code), { cwd, timeout: 30_000 }).stdout).toBe(shownOutput(code))
})

test.each(blocks('console'))('the transcript in %s goes as shown', (_name, transcript) => {
  const commands = [...transcript.matchAll(/^\$ (.*)/gm)].map(([, command]) => command)
  const script = `exec 2>&1; wirestack() { "${CLI[0]}" "${CLI[1]}" "$@"; }\n${commands.join('\n')}`
  expect(run(['sh', '-c', script], { cwd }).stdout).toBe(transcript.replace(/^\$ .*\n/gm, ''))
})
