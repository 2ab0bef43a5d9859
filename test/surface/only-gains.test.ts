// The snapshots show a change, but anyone can update them. These tests compare with the releases themselves.

import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import ts from 'typescript'
import { beforeAll, expect, test } from 'vitest'
import { checkOut, RELEASES } from '../support/history.ts'
import { CLI, ROOT, run, succeed, temporaryFolder } from '../support/programs.ts'
import { isOptional, ownProperties, publicExports, signaturesOf } from '../support/public-types.ts'

const PLAIN = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt | ts.TypeFlags.Literal

const FOLDERS = Object.keys(RELEASES).map((version) => [version, temporaryFolder()])

beforeAll(() => {
  for (const [version, release] of FOLDERS) {
    checkOut(RELEASES[version], release)
    mkdirSync(`${release}/node_modules`)
    for (const name of ['@nats-io', '@types', 'esbuild', 'fast-check', 'msgpackr', 'protobufjs', 'vitest', 'ws', 'zod'])
      symlinkSync(`${ROOT}node_modules/${name}`, `${release}/node_modules/${name}`)
  }
})

/** What a program can rely on, one fact to a line: exports, arguments, properties and the plain values they can have. */
function promisesOf({ checker, exports }) {
  const facts = new Set()
  function describe(path, declared, depth) {
    // A type parameter that was added with a default is that default to every older program.
    const type = (declared.isTypeParameter() && declared.getDefault()) || declared
    facts.add(path)
    for (const member of type.isUnion() ? type.types : [type]) {
      if (member.flags & PLAIN) facts.add(`${path} can be ${checker.typeToString(member)}`)
      if (depth === 0 || !(member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue
      for (const property of ownProperties(member)) {
        if (isOptional(property)) facts.add(`${path}.${property.name} is optional`)
        describe(`${path}.${property.name}`, checker.getTypeOfSymbol(property), depth - 1)
      }
      for (const signature of signaturesOf(member)) {
        for (const [i, parameter] of signature.parameters.entries()) {
          if (i >= signature.minArgumentCount) facts.add(`${path}(argument ${i + 1}) is optional`)
          describe(`${path}(argument ${i + 1})`, checker.getTypeOfSymbol(parameter), depth - 1)
        }
        describe(`${path}()`, signature.getReturnType(), depth - 1)
      }
    }
  }
  for (const { entry, name, value, type } of exports) {
    if (value) describe(`${entry}: ${name}`, value, 2)
    if (type) describe(`${entry}: type ${name}`, type, 2)
  }
  return facts
}

let today: Set<string> | undefined

test.each(FOLDERS)(
  'every export, argument, property and option value of %s is still there',
  (_version, release) => {
    const { config } = ts.readConfigFile(`${release}/tsconfig.json`, ts.sys.readFile)
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, release)
    const before = promisesOf(publicExports((entry) => `${release}/packages/wirestack/src/${entry}.ts`, options))
    today ??= promisesOf(publicExports((entry) => `${ROOT}dist/${entry}.d.ts`))
    expect(before).toContain('index: deflate(argument 1).format can be "gzip"')
    expect([...before].filter((fact) => !today.has(fact))).toEqual([])
  },
  300_000,
)

test.each(FOLDERS)(
  'the manual, examples and type tests of %s compile against this package',
  (_version, release) => {
    const under = (folder, pattern) =>
      readdirSync(`${release}/${folder}`, { recursive: true })
        .filter((file) => pattern.test(file))
        .map((file) => `${folder}/${file}`)
    const files = [...under('examples', /\.ts$/), ...under('packages', /\.test-d\.ts$/)]
    for (const page of ['README.md', ...under('docs', /\.md$/)])
      for (const { 1: code, index } of readFileSync(`${release}/${page}`, 'utf8').matchAll(/^```ts\n(.*?)^```/gms)) {
        files.push(`${page}-${index}.mts`)
        writeFileSync(`${release}/${files.at(-1)}`, code)
      }
    // Under its own name, the release's package.json would resolve `wirestack` to itself.
    writeFileSync(`${release}/package.json`, '{ "type": "module" }')
    symlinkSync(ROOT, `${release}/node_modules/wirestack`)
    const flags = '--strict --noEmit --skipLibCheck --allowImportingTsExtensions --module nodenext --types node'.split(
      ' ',
    )
    const tsc = [process.execPath, `${ROOT}node_modules/typescript/bin/tsc`, ...flags, ...files]
    expect(files.length).toBeGreaterThan(20)
    expect(run(tsc, { cwd: release })).toMatchObject({ stdout: '', status: 0 })
  },
  300_000,
)

/** The flags on a help page, each with whether it takes a value, and the choices that they offer. */
function flagsOf(page) {
  const flags = [...page.matchAll(/^ {2}((?:-\w, )?--[\w-]+(?: <)?)/gm)].map(([, flag]) => flag)
  const choices = [...page.matchAll(/\(choices:([^)]*)\)/g)].flatMap(([, list]) => list.match(/"[^"]+"/g))
  return [...flags, ...choices]
}

test.each(FOLDERS)('every command and flag of %s is still there', (_version, release) => {
  const pages = readFileSync(`${release}/test/surface/flags.txt`, 'utf8').split(/^(?=Usage: )/m)
  expect(pages).toHaveLength(6)
  for (const page of pages) {
    const command = /^Usage: wirestack (\w+)/.exec(page)?.slice(1) ?? []
    const help = succeed([...CLI, ...command, '--help']).stdout
    expect(help).toContain(['Usage: wirestack', ...command].join(' '))
    expect(flagsOf(help)).toEqual(expect.arrayContaining(flagsOf(page)))
  }
})
