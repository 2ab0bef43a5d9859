import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { hex, join, toHex } from '../support/cases.ts'
import { CLI, run, succeed, temporaryFolder } from '../support/programs.ts'

const folder = temporaryFolder()
const cli = (args, input) => run([...CLI, ...args], { input })
const CLEAN = '{"id":9007199254740993,"name":"é€😀"}\n{"id":2,"name":null}\n'
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')

test('encode writes the wire format, and decode reads it, from a file too', () => {
  expect(toHex(cli(['encode', 'json,length-prefix:u32le'], '{}\n').bytes)).toBe('020000007b7d')
  for (const spec of ['json,deflate,length-prefix', 'cbor,guarded,deflate:gzip', 'json-items']) {
    writeFileSync(`${folder}/wire`, cli(['encode', spec], CLEAN).bytes)
    expect(succeed([...CLI, 'decode', spec, `${folder}/wire`]).stdout).toBe(CLEAN)
  }
})

test('a stack with no codec works on plain bytes', () => {
  expect(String(gunzipSync(cli(['encode', 'deflate:gzip'], 'any text').bytes))).toBe('any text')
  expect(cli(['decode', 'deflate:gzip'], gzipSync('any text')).stdout).toBe('any text')
  expect(cli(['decode', 'length-prefix:u8'], cli(['encode', 'length-prefix:u8'], '"hi"').bytes).stdout).toBe(
    '{"$bytes":"aGk="}\n',
  )
})

test('what JSON cannot hold is printed in a notation that encode reads back', () => {
  const rows = {
    '4101': '{"$bytes":"AQ=="}',
    c249010000000000000000: '18446744073709551616',
    a1016161: '{"$map":[[1,"a"]]}',
    d86301: '{"$tag":[99,1]}',
    c100: '{"$date":"1970-01-01T00:00:00.000Z"}',
    '82f0f7': '[{"$simple":16},{"$undefined":true}]',
    fb7ff0000000000000: '{"$number":"Infinity"}',
    a164246d617001: '{"$object":{"$map":1}}',
  }
  const [wire, text] = [Object.keys(rows).join(''), `${Object.values(rows).join('\n')}\n`]
  expect(cli(['decode', 'cbor-sequence'], hex(wire)).stdout).toBe(text)
  expect(toHex(cli(['encode', 'cbor-sequence'], text).bytes)).toBe(wire)
})

test.each([
  ['a BOM and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['blank lines and no final newline', `\n${CLEAN.replace('\n', '\n \n').trimEnd()}`],
  ['lone CRs', CLEAN.replaceAll('\n', '\r')],
  ['UTF-16 from PowerShell', utf16(CLEAN.replaceAll('\n', '\r\n'))],
  ['big-endian UTF-16 with no BOM', utf16(CLEAN).swap16().subarray(2)],
  ['a pretty-printed array', `[\n  ${CLEAN.trim().replace('\n', ',\n  ').replaceAll(':', ':\n ')}\n]`],
  ['pretty-printed objects', CLEAN.replaceAll('{', '{\n  ')],
  ['gzipped UTF-16', gzipSync(utf16(CLEAN))],
])('encode reads %s as it reads a clean file', (_form, input) => {
  expect(cli(['encode', 'json,lines'], input)).toMatchObject({ status: 0, stdout: CLEAN, stderr: '' })
})

test.each([
  [['encode', 'json,lines'], '1\n\n{oops\n', '1\n', /standard input, line 3: .*not JSON/],
  [['encode', 'json,lines'], join('1\n"', [0xe9], '"\n'), '1\n', /line 2: .*not UTF-8.*save the file as UTF-8/],
  [['encode', 'json,lines'], '[\n1,\n2,\n]', '1\n2\n', /line 4: /],
  [['encode', 'json,lines'], '1\n1e999\n', '1\n', /line 2: .*number that is too large/],
  [['decode', 'json,lines'], '1\n1e999\n', '1\n', /number that is too large/],
  [
    ['decode', 'cbor-sequence', '--skip-bad'],
    join(hex('c25a00100000'), Buffer.alloc(1 << 20, 1), [1]),
    '1\n',
    /over 10000 digits/,
  ],
  [['train', 'messages', '-o', './messages'], '', '', /would overwrite/],
  [['encode', 'json,lines'], 'PK\x03\x04', '', /zip archive/],
  [['encode', 'text,lines'], '"a"\n5\n', 'a\n', /line 2: text: .*not a string/],
  [['encode', 'cbor-sequence'], '{"$bytes":"!"}', '', /line 1: \$bytes must hold padded base64/],
  [
    ['decode', 'json,length-prefix:u8'],
    hex('0131 0531'),
    '1\n',
    /length-prefix: frame of 5 bytes at offset 2 .*TRUNCATED/,
  ],
  [
    ['decode', 'json,lines', '--skip-bad'],
    '1\n\x1b[2J\n2\n',
    '1\n2\n',
    /json: text at offset 1 \(line 2\) is not JSON/,
  ],
  [['decode', 'json,lenght-prefix'], '', '', /did you mean length-prefix/],
  [['decode', 'json'], '', '', /has no framer/],
  [['decode', 'json,lines', 'missing\x1b.bin'], '', '', /cannot read missing.*no such file/],
  [['encode', 'json,lines', '.'], '', '', /cannot read \.: .*directory/],
  [['decod'], '', '', /unknown command.*decode/],
])('%j on input %# prints the good output, then one line, and exits 1', (args, input, stdout, cause) => {
  const result = cli(args, input)
  expect(result).toMatchObject({ status: 1, stdout, stderr: expect.stringMatching(/^wirestack: [ -~]+\n$/) })
  expect(result.stderr).toMatch(cause)
})

test('encode reads a long array on one line as its items, and a short one as a message', () => {
  const items = Array(30_000).fill('x'.repeat(50))
  expect(cli(['encode', 'text,lines'], JSON.stringify(items)).stdout).toBe(`${items.join('\n')}\n`)
  expect(cli(['encode', 'json,lines'], '[1,2]')).toMatchObject({
    stdout: '[1,2]\n',
    stderr: expect.stringContaining('--input array'),
  })
  expect(cli(['encode', 'json,lines', '--input', 'array'], '[1,2]').stdout).toBe('1\n2\n')
})

describe('as a Unix filter', () => {
  const open = (...args) => spawn(CLI[0], [CLI[1], ...args], { timeout: 30_000 })

  test('is prompt on a live pipe', async () => {
    const [encoder, decoder] = ['encode', 'decode'].map((command) => open(command, 'json,lines,deflate'))
    encoder.stdout.pipe(decoder.stdin)
    for (const line of ['1\n', '[2]\n']) {
      encoder.stdin.write(line)
      expect(String((await once(decoder.stdout, 'data'))[0])).toBe(line)
    }
    encoder.stdin.end()
    expect(await once(decoder, 'close')).toEqual([0, null])
  })

  test.each(['encode', 'decode'])('%s is quiet on a closed pipe', async (command) => {
    writeFileSync(`${folder}/long`, CLEAN.repeat(50_000))
    const child = open(command, 'json,lines', `${folder}/long`)
    child.stdout.once('data', () => child.stdout.destroy())
    expect(await Promise.all([once(child, 'close'), child.stderr.toArray()])).toEqual([[0, null], []])
  })

  test('writes no binary, and no control characters, to a terminal', () => {
    const onTerminal = (args, input) =>
      run([CLI[0], '--import', 'data:text/javascript,process.stdout.isTTY=true', CLI[1], ...args], { input })
    expect(onTerminal(['encode', 'json,length-prefix'], '1')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('redirect it'),
    })
    expect(onTerminal(['train'], '1')).toMatchObject({ status: 1, stdout: '' })
    expect(onTerminal(['encode', 'json,netstring'], '1').stdout).toBe('1:1,')
    expect(onTerminal(['decode', 'text,lines'], '\x1b\u009b\n').stdout).toBe('"\\u001b\\u009b"\n')
  })
})
