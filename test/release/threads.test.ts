import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { expect, test } from 'vitest'
import { deflate } from 'wirestack'
import { createEncodeStream } from 'wirestack/node'
import { ROOT, succeed } from '../support/programs.ts'
import { SEED } from '../support/property.ts'
import { runtime } from '../support/runtimes.ts'
import { workspace } from './workspace.ts'

const { project, tarball } = workspace()

// With little output for each call, zlib has only its window to refer to, and so refuses a match beyond that.
const INFLATE_ALL = `
import json, sys, zlib
for i, case in enumerate(json.load(sys.stdin)):
    wire, expected, zdict = (open(f'{i}.{kind}', 'rb').read() for kind in ('wire', 'input', 'dictionary'))
    bits = case['windowBits']
    inflater = zlib.decompressobj({'gzip': 16 + bits, 'zlib': bits, 'raw': -bits}[case['format']], zdict)
    pieces = []
    for at in range(0, len(wire), 4096):
        rest = wire[at:at + 4096]
        while not inflater.eof and (piece := inflater.decompress(rest, 256)):
            pieces.append(piece)
            rest = inflater.unconsumed_tail
    assert inflater.eof and not inflater.unused_data and b''.join(pieces) == expected, i
`

test.each([
  ['oldest node', []],
  ['node', []],
  ['bun', []],
  ['deno', ['run', '--allow-write=.']],
])('zlib, Python and gzip read what threads write on %s', (name, flags) => {
  const cwd = project(name, tarball())
  copyFileSync(`${ROOT}test/release/threads.mjs`, `${cwd}/main.mjs`)
  const { stdout } = succeed([runtime(name), ...flags, 'main.mjs', `${SEED}`], {
    cwd,
    env: { DENO_NO_UPDATE_CHECK: '1' },
  })
  const { jobs, cases } = JSON.parse(stdout)
  expect(jobs).toBeGreaterThan(cases.length)
  succeed([process.env.PYTHON ?? '/usr/bin/python3', '-c', INFLATE_ALL], { cwd, input: JSON.stringify(cases) })
  succeed(['gzip', '-t', ...cases.flatMap(({ format }, i) => (format === 'gzip' ? [`${i}.wire`] : []))], { cwd })
})

test("gzip accepts 5 GB, over which its trailer's length wraps", async () => {
  const chunk = Buffer.alloc(1e6, 'the same few words, again and again\n')
  const gzip = spawn('gzip', ['-t'], { stdio: ['pipe', 'inherit', 'inherit'] })
  const exited = once(gzip, 'close')
  let tail = Buffer.alloc(0)
  const encoder = createEncodeStream(deflate({ format: 'gzip', level: 1 }), { threads: Infinity }).on(
    'data',
    (bytes) => {
      tail = Buffer.concat([tail, bytes]).subarray(-4)
    },
  )
  await pipeline(Array(5000).fill(chunk), encoder, gzip.stdin)
  expect(await exited).toEqual([0, null])
  expect(tail.readUint32LE()).toBe(5e9 - 2 ** 32)
})
