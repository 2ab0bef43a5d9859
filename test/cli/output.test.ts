import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { beforeEach, describe, expect, test } from 'vitest'
import { progressLine } from '../../packages/cli/src/io/progress.ts'
import { until } from '../support/network.ts'
import { CLI, run, temporaryFolder } from '../support/programs.ts'

const root = temporaryFolder()
let cwd = root
beforeEach(() => {
  cwd = fs.mkdtempSync(`${root}/`)
})
const cli = (args, input) => run([...CLI, ...args], { input, cwd })
const save = (name, text, options) => fs.writeFileSync(`${cwd}/${name}`, text, options)
const files = () =>
  Object.fromEntries(fs.readdirSync(cwd).map((name) => [name, fs.readFileSync(`${cwd}/${name}`, 'utf8')]))

describe('--output', () => {
  test('may be the input, and keeps its mode and the links to it', () => {
    const text = '{"a":1}\n'.repeat(50_000)
    save('data', text, { mode: 0o640 })
    fs.symlinkSync('data', `${cwd}/link`)
    expect(cli(['encode', 'json,lines,deflate:gzip', 'data', '-o', 'data'])).toMatchObject({ status: 0, stdout: '' })
    expect(String(gunzipSync(fs.readFileSync(`${cwd}/data`)))).toBe(text)
    expect(cli(['decode', 'json,lines,deflate:gzip', 'data', '--output', 'link']).status).toBe(0)
    expect(files()).toEqual({ data: text, link: text })
    expect(fs.statSync(`${cwd}/data`).mode & 0o777).toBe(0o640)
  })

  test.each(['encode', 'decode'])('after a fault, %s leaves the file, and earlier good parts, untouched', (command) => {
    save('out', 'old')
    expect(cli([command, 'json,lines', '-o', 'out'], '1\nx\n')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^wirestack: .*not JSON.*; out is untouched, and the good part is in out.partial\n$/,
      ),
    })
    expect(cli([command, 'json,lines', '-o', 'out'], '2\nx\n').stderr).toContain('is in out.2.partial')
    expect(cli([command, 'json,lines', '-o', 'new'], 'x\n').stderr).toMatch(/; new was not written\n$/)
    expect(files()).toEqual({ out: 'old', 'out.partial': '1\n', 'out.2.partial': '2\n' })
  })

  test.each(['SIGINT', 'SIGTERM'])('%s leaves the file untouched, and says where the good part is', async (signal) => {
    save('out', 'old')
    const child = spawn(CLI[0], [CLI[1], 'decode', 'json,lines', '-o', 'out'], { cwd, timeout: 30_000 })
    child.stdin.write('1\n2')
    await until(() => expect(files()['out.partial']).toBe('1\n'))
    child.kill(signal)
    child.stdin.on('error', () => {}).end()
    const [stderr, ending] = await Promise.all([child.stderr.toArray(), once(child, 'close')])
    expect(ending).toEqual([null, signal])
    expect(stderr.join('')).toBe('wirestack: interrupted; out is untouched, and the good part is in out.partial\n')
    expect(files().out).toBe('old')
  })

  test('with --skip-bad it writes the file, unless that is the input', () => {
    save('in', '1\nx\n2\n')
    expect(cli(['decode', 'json,lines', 'in', '--skip-bad', '-o', 'out']).status).toBe(1)
    expect(cli(['decode', 'json,lines', 'in', '--skip-bad', '-o', './in']).stderr).toContain('./in is untouched')
    expect(files()).toEqual({ in: '1\nx\n2\n', 'in.partial': '1\n2\n', out: '1\n2\n' })
  })

  test('takes a device or -, and refuses what cannot be written', () => {
    expect(cli(['decode', 'json,lines', '-o', '/dev/null'], '1\n')).toMatchObject({ status: 0, stdout: '' })
    expect(cli(['decode', 'json,lines', '-o', '-'], '1\n').stdout).toBe('1\n')
    expect(cli(['decode', 'json,lines', '-o', '.'], '1\n').stderr).toMatch(/cannot write \.: .*directory/)
    expect(cli(['decode', 'json,lines', '-o', 'a/b'], '1\n').stderr).toMatch(/cannot write a\/b: no such file/)
    expect(cli(['decode', 'json,lines', '-o', 'a/'], '1\n').stderr).toContain('needs the name of a file')
    expect(files()).toEqual({})
  })
})

test.each(['', 'throw new Error("cut")'])('a signal is not lost when busy work then ends with %j', (ending) => {
  const program = `import { interruptible } from './packages/cli/src/io/interrupt.ts'
    await interruptible(async () => { process.kill(process.pid, 'SIGINT'); ${ending} }, () => console.log('cleaned'))`
  const result = run([CLI[0], '--import', 'tsx', '--input-type=module', '-e', program])
  expect(result).toMatchObject({ status: null, stdout: 'cleaned\n', stderr: '' })
})

test.each([
  [{ bytes: 75e6 }, 300e6, 80, `${'█'.repeat(10)}${'░'.repeat(30)}  25% of 300 MB  25.0 MB/s   0:09 left`],
  [{ bytes: 75e6, share: 0.5 }, 300e6, 40, ' 50% of 300 MB  25.0 MB/s   0:03 left'],
  [{ bytes: 0 }, 300e6, 40, '  0% of 300 MB      0 B/s   -:-- left'],
  [{ bytes: 4500, messages: 1200 }, undefined, 80, '4.5 kB read  1,200 messages  1.5 kB/s  0:03'],
])('the progress of %j of %s bytes, in %i columns', (tally, size, columns, line) =>
  expect(progressLine({ messages: 0, share: 0, ...tally }, size, 3, columns)).toBe(line),
)

describe('advice', () => {
  test.each([
    ['cbor,deflate', 'cbor-sequence,deflate, or cbor,deflate,length-prefix to compress each message alone'],
    ['json,deflate:gzip', 'json,lines,deflate:gzip, or'],
    ['bytes,checksum,deflate', 'bytes,checksum,length-prefix,deflate, or'],
    ['cbor,checksum', 'cbor,checksum,length-prefix\n'],
  ])('%s is shown a framer', (spec, advice) => expect(cli(['encode', spec], '1').stderr).toContain(`as in ${advice}`))

  const utf16 = (text) => Buffer.from(text, 'utf16le')
  test.each([
    ['short lines in UTF-16', ['json,lines'], utf16('1\n2\n'), 'UTF-16'],
    ['UTF-16 that is not ASCII', ['json,lines'], utf16('{"名前":1}\n'), 'UTF-16'],
    ['big-endian UTF-16 in gzip', ['json,lines,deflate:gzip'], gzipSync(utf16('{"é":1}\n').swap16()), 'UTF-16'],
    ['CR in gzip', ['json,lines,deflate:gzip'], gzipSync('1\r2\r'), 'lines:cr'],
    ['CR after a long line', ['json,lines'], `"${'x'.repeat(200_000)}"\r2\r`, 'lines:cr'],
    ['CR over the limit', ['json,lines:maxMessageBytes=9'], '1\r'.repeat(99), 'lines:cr'],
    ['CR while skipping', ['json,lines', '--skip-bad'], '1\r2\r', 'lines:cr'],
  ])('decode names the cause for %s', (_name, args, input, cause) =>
    expect(cli(['decode', ...args], input).stderr).toContain(cause),
  )
})

test('encode gives the same gzip for a file with any number of threads, and all good messages before a fault', () => {
  const text = Array.from({ length: 300_000 }, (_, id) => `{"id":${id},"square":${id * id}}\n`).join('')
  save('in', text)
  for (const spec of ['deflate:gzip', 'json,lines,deflate:gzip']) {
    const [one, three, none] = ['1', '3', '0'].map((n) => cli(['encode', spec, 'in', '--threads', n]).bytes)
    expect(Buffer.compare(one, three)).toBe(0)
    for (const bytes of [one, none]) expect(String(gunzipSync(bytes)) === text).toBe(true)
  }
  const { bytes, stderr } = cli(['encode', 'json,lines,deflate:gzip'], `${text}x\n`)
  expect(stderr).toContain('line 300001')
  expect(String(gunzipSync(bytes, { finishFlush: 2 })) === text).toBe(true)
})

test('a busy machine changes nothing that encode reads from a file, and draws no warning for a pipe', () => {
  const slowClock = ['--import', 'data:text/javascript,let now=0;performance.now=()=>now+=700']
  const text = `${JSON.stringify(Array(40_000).fill('item'), undefined, 1)}\n2\n`
  save('in', text)
  const encode = (file) => run([CLI[0], ...slowClock, CLI[1], 'encode', 'json,lines', file], { cwd, input: text })
  const { stdout, stderr } = encode('in')
  expect([stdout.split('\n').length, stderr]).toEqual([3, ''])
  expect(encode('-').stderr).not.toContain('Warning')
})
