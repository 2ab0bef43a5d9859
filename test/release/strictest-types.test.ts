// A consumer with TypeScript's strictest settings and the DOM types, which passes `undefined` for every option.

import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ROOT, run } from '../support/programs.ts'
import { ENTRIES, isOptional, ownProperties, publicExports, signaturesOf } from '../support/public-types.ts'
import { workspace } from './workspace.ts'

const { project, tarball } = workspace()

const IN_A_PAGE = `
const layer = index.stack(index.json<{ id: number }>(), index.lines())
export const overSocket = index.channel(new WebSocket('ws://localhost'), layer)
export const overStreams = index.channel(new TransformStream<Uint8Array, Uint8Array>(), layer)
export const values: ReadableStream<{ id: number }> = new Blob([]).stream().pipeThrough(new index.DecodeStream(layer))
export const response = new Response(values.pipeThrough(new index.EncodeStream(layer)))
export const iterated = index.decode(layer, response.body!)
export const file = new Blob([index.encodeAll(layer, [{ id: 1 }])])
`

/** Every options type, as a consumer can spell it: by its own name, or else as the parameter of a function or class. */
function* optionsTypes({ checker, exports }) {
  const named = exports.filter(({ name, type }) => type && name.endsWith('Options'))
  for (const { entry, name, type, symbol } of named) {
    const count = symbol.declarations[0].typeParameters?.length
    yield [`${entry}.${name}${count ? `<${Array(count).fill('any')}>` : ''}`, type]
  }
  for (const { entry, name, value, type } of exports) {
    // Of several overloads, `Parameters` sees the last.
    for (const [i, parameter] of ((value && signaturesOf(value).at(-1))?.parameters ?? []).entries()) {
      const options = checker.getTypeOfSymbol(parameter).getNonNullableType()
      // `NoInfer` keeps the type that it wraps as `baseType`.
      const isNamed = named.some(({ symbol }) => symbol === (options.baseType ?? options).symbol)
      if (/^(options|details)$/.test(parameter.name) && !isNamed)
        yield [`NonNullable<${type ? 'Constructor' : ''}Parameters<typeof ${entry}.${name}>[${i}]>`, options]
    }
  }
}

test('every option takes undefined under exactOptionalPropertyTypes, and the DOM types fit', () => {
  const cwd = project('types', tarball(), 'typescript@5.9', '@types/node@20')
  const surface = publicExports((entry) => `${cwd}/node_modules/wirestack/dist/${entry}.d.ts`)
  const options = [...optionsTypes(surface)].flatMap(([spelling, type]) =>
    ownProperties(type)
      .filter(isOptional)
      .map(({ name }) => `void ({ ${name}: undefined } satisfies Pick<${spelling}, '${name}'>)`),
  )
  expect(options).toContain(`void ({ level: undefined } satisfies Pick<index.DeflateOptions, 'level'>)`)
  expect(options.length).toBeGreaterThan(100)

  const imports = ENTRIES.map((entry) => `import * as ${entry} from '${`wirestack/${entry}`.replace('/index', '')}'`)
  const lines = [...imports, ...options, ...IN_A_PAGE.split('\n')]
  writeFileSync(`${cwd}/main.ts`, lines.join('\n'))
  const flags = '--noEmit --strict --exactOptionalPropertyTypes --noUncheckedIndexedAccess --module nodenext'.split(' ')
  const lib = ['--lib', 'es2022,dom,dom.iterable,dom.asynciterable']
  const { stdout, status } = run(['npx', 'tsc', ...flags, ...lib, 'main.ts'], { cwd })
  const refused = [...stdout.matchAll(/^main\.ts\((\d+)/gm)].map(([, line]) => lines[line - 1])
  expect(refused).toEqual([])
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
})

test('a library can export layers and their results, with declarations', () => {
  const cwd = project('declarations', tarball())
  const source = `import * as wirestack from 'wirestack'
export const compressors = [wirestack.deflate(), wirestack.zstd(), wirestack.brotli(), wirestack.magic('M')] as const
export const bytes = wirestack.decodeOne(compressors[0], new Uint8Array())
export const header = wirestack.readGzipHeader(bytes)
export const decoder = wirestack.deflateFrames().decoder()
export const messages = wirestack.stack(wirestack.bytes(), wirestack.lengthPrefix())`
  writeFileSync(`${cwd}/main.ts`, source)
  const flags = '--declaration --strict --skipLibCheck --module nodenext --target es2022'.split(' ')
  const tsc = [process.execPath, `${ROOT}node_modules/typescript/bin/tsc`, ...flags, 'main.ts']
  expect(run(tsc, { cwd })).toMatchObject({ stdout: '', status: 0 })
})
