// The packed package on Windows' Node, under Wine. That shows paths and platform branches, and not Windows' own TCP.

import { copyFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { gunzipSync, inflateSync } from 'node:zlib'
import { beforeAll, expect, test } from 'vitest'
import { ROOT } from '../support/programs.ts'
import { windowsNode } from './wine.ts'
import { workspace } from './workspace.ts'

const { project, tarball } = workspace()
const { node, drive } = windowsNode()
const cwd = `${drive}/my project`
const SAMPLE = readFileSync(`${ROOT}packages/cli/sample/earthquakes.jsonl`, 'utf8')
const valuesIn = (text) =>
  String(text)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

beforeAll(() => {
  cpSync(project('windows', tarball()), cwd, { recursive: true })
  mkdirSync(`${cwd}/data`)
  writeFileSync(`${cwd}/data/räw.jsonl`, `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`)
})

function succeed(args, input) {
  const result = node(args, { cwd, input })
  expect(result.status, result.stderr).toBe(0)
  return result
}
const wirestack = (args, input) => succeed(['node_modules\\wirestack\\dist\\cli.js', ...args], input)

test('this is Windows', () => {
  expect(succeed(['-p', 'process.platform + process.cwd()']).stdout).toBe('win32C:\\my project\n')
})

test('the command line encodes a Windows file, and binary passes its standard streams unchanged', () => {
  const { bytes } = wirestack(['encode', 'json,lines,deflate:gzip', 'data\\räw.jsonl'])
  expect(valuesIn(gunzipSync(bytes))).toEqual(valuesIn(SAMPLE))
  expect(valuesIn(wirestack(['decode', 'json,lines,deflate:gzip'], bytes).stdout)).toEqual(valuesIn(SAMPLE))
  expect(wirestack(['inspect'], bytes).stdout).toContain('json,lines,deflate:gzip')
})

test.each(['data\\trained.dict', 'C:\\my project\\data\\trained.dict'])('it reads dictionary=%s', (path) => {
  const dictionary = wirestack(['train', 'C:\\my project\\data\\räw.jsonl']).bytes
  writeFileSync(`${cwd}/data/trained.dict`, dictionary)
  const { bytes } = wirestack(['encode', `json,lines,deflate:dictionary=${path}:level=9`], SAMPLE)
  expect(() => inflateSync(bytes)).toThrow('dictionary')
  expect(valuesIn(inflateSync(bytes, { dictionary }))).toEqual(valuesIn(SAMPLE))
})

test('its benchmark finds the sample that it comes with', () => {
  expect(wirestack(['bench', '--stack', 'json,lines']).stdout).toContain('USGS')
})

test('the fixed cases pass, and a client calls a server', () => {
  copyFileSync(`${ROOT}test/release/any-runtime.mjs`, `${cwd}/main.mjs`)
  copyFileSync(`${ROOT}test/golden/format-1.json`, `${cwd}/format-1.json`)
  expect(succeed(['main.mjs']).stdout).toBe('native\n')
})

const ENDINGS = `
import { deflate, json, lines, stack } from 'wirestack'
import { connect, listen } from 'wirestack/node'

const layer = stack(json(), lines(), deflate())
const server = await listen({ port: 0, layer, onError() {} }, async (channel) => {
  const last = await channel.receive()
  for (let n = 1; n <= 2000; n++) await channel.send(n)
  if (last === 'fail') throw new Error('failed')
  await channel.close()
})
for (const last of ['finish', 'fail']) {
  const client = await connect({ port: server.port, layer })
  await client.send(last)
  await client.end()
  let count = 0
  try {
    for await (count of client);
    console.log(count, 'clean')
  } catch (error) {
    console.log(error.name)
  }
}
await server.close()
`

test('a client that has ended gets its whole answer, and a failure does not look like an end', () => {
  writeFileSync(`${cwd}/endings.mjs`, ENDINGS)
  expect(succeed(['endings.mjs']).stdout).toBe('2000 clean\nWireError\n')
})
