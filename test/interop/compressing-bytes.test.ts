// The guides on compressing bytes and on encrypting, against the libraries and programs that they name.

import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import zlib from 'node:zlib'
import * as fflate from 'fflate'
import * as pako from 'pako'
import snappy from 'snappy'
import split2 from 'split2'
import { describe, expect, test } from 'vitest'
import * as wirestack from 'wirestack'
import * as node from 'wirestack/node'
import { hex, join, noise, refuses, toHex } from '../support/cases.ts'
import { readAll } from '../support/network.ts'
import { succeed, temporaryFolder } from '../support/programs.ts'
import { PYTHON } from '../support/vectors.ts'
import { recipe, tablesOf } from './recipes.ts'

const { brotli, decodeAll, decodeOne, deflate, encodeAll, encodeOne, parseStack, readGzipHeader } = wirestack
const cwd = temporaryFolder()
const gzip = deflate({ format: 'gzip' })
const ROWS = Array.from({ length: 9000 }, (_, id) => ({ id, note: `é ${toHex(noise(8, id))}` }))
const bytes = join(ROWS.map((row) => `${JSON.stringify(row)}\n`).join(''))
const packed = join(zlib.gzipSync(bytes))

/** What a piece of the guide's code gives. */
function evaluate(code) {
  const scope = { ...wirestack, ...node, pako, fflate, zlib, split2, gzip, bytes, packed }
  return new Function(...Object.keys(scope), `return ${code.replaceAll('`', '')}`)(...Object.values(scope))
}

const through = (transform, input) =>
  Readable.from([Buffer.from(input)])
    .pipe(transform)
    .toArray()

describe('coming from another library', () => {
  const [calls, gzipInputs, lineInputs] = tablesOf('Coming from another library')

  /** The one function of node:zlib that reads `output`, and what it gives. */
  const readers = (output) =>
    ['gunzipSync', 'inflateSync', 'inflateRawSync', 'brotliDecompressSync'].filter((name) => {
      try {
        return zlib[name](output).equals(bytes)
      } catch {
        return false
      }
    })

  async function resultOf(code) {
    const result = evaluate(code)
    if (typeof result === 'string') return result
    const chunks = result.pipe
      ? await through(result, /Gunzip|DecodeStream\(gzip/.test(code) ? packed : bytes)
      : [result]
    if (!(chunks[0] instanceof Uint8Array)) return chunks
    return Buffer.concat(chunks).equals(bytes) ? 'the bytes' : readers(Buffer.concat(chunks))
  }

  test.each(calls)('%s is %s', async (theirs, ours) => {
    const expected = await resultOf(theirs)
    expect(expected.length).toBeGreaterThan(0)
    expect(await resultOf(ours)).toEqual(expected)
  })

  const HUGE = 300e6
  const INPUTS = {
    'Two files, joined': () => join(packed, packed),
    'Zeros after the end': () => join(packed, new Uint8Array(512)),
    'Other bytes after the end': () => join(packed, 'garbage!!'),
    'A wrong checksum': () => packed.with(-6, packed.at(-6) ^ 1),
    'The zlib format': () => zlib.deflateSync(bytes),
    'An empty file': () => join(''),
    '300 MB of data': () => zlib.gzipSync(new Uint8Array(HUGE), { level: 1 }),
  }

  test.each(gzipInputs)('%s', async (name, ...cells) => {
    const input = INPUTS[name]()
    const one = name.startsWith('Two') ? 'At most the first' : 'The data'
    const sizes = { 0: 'No bytes', [bytes.length]: one, [2 * bytes.length]: 'Both', [HUGE]: 'The data' }
    const outcomeOf = (read) => {
      try {
        return sizes[read(input).length]
      } catch (error) {
        return error.name === 'WireError' ? `\`${error.code}\`` : 'An error'
      }
    }
    const [ours, remedy] = cells.pop().split('. ')
    const found = [pako.ungzip, fflate.gunzipSync, zlib.gunzipSync, (wire) => decodeOne(gzip, wire)].map(outcomeOf)
    expect(found).toEqual([...cells, ours])
    if (remedy?.startsWith('In a stream')) expect(await through(node.createDecodeStream(gzip), input)).toEqual([])
    else if (remedy) {
      const { maxBytes, ...options } = evaluate(`{ ${/`(.*)`/.exec(remedy)[1]} }`)
      expect(outcomeOf((wire) => decodeOne(deflate({ format: 'gzip', ...options }), wire, { maxBytes }))).toBe(
        'The data',
      )
    }
  })

  const long = 'x'.repeat(17e6)
  const LINES = {
    'A blank line, with JSON': ['1\n\n2\n', 'An error', [1, 2]],
    'The line `null`, with JSON': ['1\nnull\n2\n', 'An error', [1, node.NULL, 2]],
    'Bytes that are not UTF-8': [hex('ff0a'), ['\ufffd'], 'BAD_MESSAGE'],
    'A line of 17 MB': [`${long}\n`, [long], 'TOO_LARGE'],
  }

  test.each(lineInputs)('%s', async (name) => {
    const [input, theirs, ours] = LINES[name]
    const isJson = name.endsWith('JSON')
    expect(await through(isJson ? split2(JSON.parse) : split2(), input).catch(() => 'An error')).toEqual(theirs)
    const decoder = node.createDecodeStream(parseStack(isJson ? 'json,lines' : 'text,lines'))
    expect(await through(decoder, input).catch((error) => error.code)).toEqual(ours)
  })
})

test("the members of bgzip's file start where its index says", async () => {
  const { members } = await recipe('List the members of a gzip file')
  writeFileSync(`${cwd}/rows`, bytes)
  succeed(['bgzip', '--index', 'rows'], { cwd })
  const [file, index] = ['rows.gz', 'rows.gz.gzi'].map((name) => readFileSync(`${cwd}/${name}`))
  // The index has a count, and then the two offsets of each block but the first.
  const starts = Array.from({ length: index.readUInt32LE(0) }, (_, i) => index.readUInt32LE(8 + 16 * i))
  const { values, error } = await readAll(members(`${cwd}/rows.gz`))
  expect(starts.length).toBeGreaterThan(3)
  expect([error, values.slice(1, -1).map(({ start }) => start)]).toEqual([undefined, starts])
  expect([join(...values.map(({ data }) => data)), values.at(-1).data.length]).toEqual([bytes, 0])
  for (const { start, end, data } of values) {
    const member = file.subarray(start, end)
    expect([decodeOne(gzip, member), Buffer.from(readGzipHeader(member).extra).readUInt16LE(4)]).toEqual([
      data,
      end - start - 1,
    ])
  }

  writeFileSync(`${cwd}/cut.gz`, file.subarray(0, starts[1] + 100))
  const cut = await readAll(members(`${cwd}/cut.gz`))
  expect([cut.values.length, cut.error.code]).toEqual([2, 'TRUNCATED'])
})

test.each([
  [6, ['--delta-base-offset']],
  [7, []],
])('the objects of a Git pack with deltas of type %i are those that Git lists', async (deltaType, flags) => {
  const { objects } = await recipe('Read the objects of a Git pack')
  const repository = `${cwd}/git-${deltaType}`
  const env = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }
  const git = (args, input) => succeed(['git', '-C', repository, ...args], { input, env })
  succeed(['git', 'init', '--bare', repository], { env })
  const blobs = [bytes, join(bytes, 'more'), noise(100_000), join(''), join('a')]
  const ids = blobs.map((blob) => git(['hash-object', '-w', '--stdin'], blob).stdout)
  git(['pack-objects', ...flags, 'out'], ids.join(''))
  const name = readdirSync(repository).find((file) => file.endsWith('.pack'))
  const listed = git(['verify-pack', '-v', name])
    .stdout.split('\n')
    .map((line) => line.split(/ +/))
    .filter(([, type]) => type === 'blob')

  const found = [...objects(readFileSync(`${repository}/${name}`))]
  expect(found.map(({ start, data }) => [data.length, start])).toEqual(listed.map((row) => [+row[2], +row[4]]))
  expect(found.map(({ type }) => type).sort()).toEqual([3, 3, 3, 3, deltaType])
  for (const [i, { type, data }] of found.entries())
    if (type === 3) expect(data).toEqual(git(['cat-file', 'blob', listed[i][0]]).bytes)
})

test('the Snappy layer reads and writes what the library does, and refuses a bomb and damage', async () => {
  const { layer } = await recipe('Compress each message with Snappy')
  const frames = parseStack('bytes,length-prefix')
  const values = [ROWS, 1]
  const ours = decodeAll(frames, encodeAll(layer, values))
  expect(ours.map((message) => JSON.parse(snappy.uncompressSync(message)))).toEqual(values)
  const theirs = values.map((value) => snappy.compressSync(JSON.stringify(value)))
  const codes = []
  const wire = encodeAll(frames, [hex('ffffffff0f'), theirs[0], hex('05ff'), theirs[1]])
  expect(decodeAll(layer, wire, { onBadMessage: ({ code }) => codes.push(code) })).toEqual(values)
  expect(codes).toEqual(['TOO_LARGE', 'BAD_COMPRESSION'])
})

test('node:crypto and WebCrypto read each other, and both detect a change', async () => {
  const { encrypted } = await recipe('Encrypt with node:crypto')
  const { importKey, encrypt, decrypt } = await recipe('Encrypt with WebCrypto')
  const secret = randomBytes(32)
  const [layer, key, values] = [encrypted(secret), await importKey(secret), ROWS.slice(0, 5)]
  const wire = encodeAll(layer, values)
  expect(Buffer.from(wire).includes('note')).toBe(false)
  expect(await readAll(decrypt(key, [wire]))).toEqual({ values })
  expect(decodeAll(layer, (await readAll(encrypt(key, values))).values)).toEqual(values)

  const changed = wire.with(20, wire[20] ^ 1)
  for (const input of [changed, hex('00000000'), hex('00000004 01020304')]) {
    refuses(() => decodeAll(layer, input), 'BAD_MESSAGE', 'was changed')
    expect((await readAll(decrypt(key, [input]))).error.name).toBe('OperationError')
  }
})

describe('gzip headers', () => {
  const header = { name: 'größe.jsonl', mtime: new Date('2024-05-01T12:00:00Z') }
  const ours = encodeOne(deflate({ format: 'gzip', header: { ...header, comment: 'hi' } }), bytes)

  test("gzip -N and we restore each other's name and time", () => {
    writeFileSync(`${cwd}/ours.gz`, ours)
    succeed(['gzip', '-dN', 'ours.gz'], { cwd })
    expect([join(readFileSync(`${cwd}/${header.name}`)), statSync(`${cwd}/${header.name}`).mtime]).toEqual([
      bytes,
      header.mtime,
    ])
    utimesSync(`${cwd}/${header.name}`, 1e9, 1e9)
    expect(readGzipHeader(succeed(['gzip', '-Nc', header.name], { cwd }).bytes)).toEqual({
      ...header,
      mtime: new Date(1e12),
    })
  })

  test('Python reads ours, and we read its Latin-1', () => {
    const program = `import gzip, sys
with gzip.GzipFile(fileobj=sys.stdin.buffer) as source:
    data = source.read()
    with gzip.GzipFile("gr\\xf6\\xdfe.jsonl", "wb", fileobj=sys.stdout.buffer, mtime=source.mtime) as copy: copy.write(data)`
    const theirs = succeed([PYTHON, '-c', program], { input: ours }).bytes
    expect([readGzipHeader(theirs), decodeOne(gzip, theirs)]).toEqual([header, bytes])
  })
})

test('the brotli command and we read each other', () => {
  expect(succeed(['brotli', '-d'], { input: encodeOne(brotli(), bytes) }).bytes).toEqual(bytes)
  expect(decodeOne(brotli(), succeed(['brotli', '-5'], { input: bytes }).bytes)).toEqual(bytes)
})
