// Every `ts` block in the manual is type-checked against the built package. One with no `declare` is a whole program:
// it is run, and must print what its `// =>` comments say. Every `console` block is run too.

import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { connect, listen } from 'wirestack/node'
import { PLAIN, until } from '../support/network.ts'
import { CLI, ROOT, run, start, succeed, temporaryFolder } from '../support/programs.ts'

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  ...readdirSync(`${ROOT}docs`, { recursive: true }).map((file) => `docs/${file}`),
].filter((page) => page.endsWith('.md'))
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8')

function blocks(language) {
  return PAGES.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code], i) => [
      `${page.replace(/\W/g, '-')}-${i + 1}`,
      code,
    ]),
  )
}

const cwd = temporaryFolder()
let compiled = { status: 1 }

beforeAll(() => {
  mkdirSync(`${cwd}/node_modules`)
  symlinkSync(ROOT, `${cwd}/node_modules/wirestack`)
  for (const name of ['@types', 'fast-check', 'msgpackr', 'protobufjs', 'ws', 'zod'])
    symlinkSync(`${ROOT}node_modules/${name}`, `${cwd}/node_modules/${name}`)
  const files = blocks('ts').map(([name, code]) => {
    writeFileSync(`${cwd}/${name}.mts`, code)
    return `${name}.mts`
  })
  const flags = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022', '--types', 'node']
  compiled = run([process.execPath, `${ROOT}node_modules/typescript/bin/tsc`, ...flags, ...files], { cwd })
})

test('every code block type-checks', () => expect(compiled).toMatchObject({ stdout: '', status: 0 }))

/** The README opens with a server that runs for ever. */
const [[SERVER], ...OTHERS] = blocks('ts')

test("the README's server answers", async () => {
  const free = await listen({ port: 0, layer: PLAIN }, () => {})
  await free.close()
  const path = `${cwd}/${SERVER}.mjs`
  writeFileSync(path, readFileSync(path, 'utf8').replace('7000', free.port))
  start([process.execPath, path])
  const client = await until(() => connect({ port: free.port, layer: PLAIN }))
  await client.send('hello')
  expect(await client.receive()).toEqual({ received: 'hello' })
  await client.close()
})

test.each(OTHERS.filter(([, code]) => !/^declare /m.test(code)))('%s prints what it says', (name, code) => {
  const expected = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`).join('')
  expect(succeed([process.execPath, `${name}.mjs`], { cwd, timeout: 30_000 }).stdout).toBe(expected)
})

test.each(blocks('console'))('the transcript in %s goes as shown', (_name, transcript) => {
  const commands = [...transcript.matchAll(/^\$ (.*)/gm)].map(([, command]) => command)
  const script = `exec 2>&1; wirestack() { "${CLI[0]}" "${CLI[1]}" "$@"; }\n${commands.join('\n')}`
  expect(run(['sh', '-c', script], { cwd }).stdout).toBe(transcript.replace(/^\$ .*\n/gm, ''))
})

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
