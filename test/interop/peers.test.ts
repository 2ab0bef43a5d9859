import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { createMessageConnection, ResponseError, SocketMessageReader, SocketMessageWriter } from 'vscode-jsonrpc/node'
import {
  CborSimple,
  CborTag,
  channel,
  contentLength,
  decodeAll,
  encodeAll,
  json,
  parseStack,
  stack,
  trainDictionary,
} from 'wirestack'
import { RpcError, rpc } from 'wirestack/rpc'
import { ENGINES, join, noise, toHex } from '../support/cases.ts'
import { expectLoggerToWork, expectReadingsToStream } from '../support/hub.ts'
import { first, readAll, socketPair } from '../support/network.ts'
import { ROOT, succeed } from '../support/programs.ts'
import { PYTHON } from '../support/vectors.ts'

/** Enough to win a stream back from the engine and then fill a window, in fixed and in dynamic blocks. */
const SHORT_VALUES = Array.from({ length: 150 }, (_, id) => ({ id, digest: toHex(noise((id * 7) % 400, id % 60)) }))
const JSON_VALUES = [{ method: 'report', params: [1.5, null, 'é€😀/'] }, [], {}, '', toHex(noise(100_000))]
const CBOR_VALUES = [
  ...JSON_VALUES,
  noise(9),
  2 ** 40,
  -(2n ** 64n),
  10n ** 30n,
  new Map([[1, 2]]),
  new Date(1.7e12 + 500),
  new CborTag(999, [undefined]),
  new CborSimple(7),
]
const DICTIONARY = toHex(trainDictionary(encodeAll(json(), JSON_VALUES.slice(0, 4))))

/** Each value must come back before the next is sent, so both ends must flush. */
async function converse([command, ...args], spec, values, name) {
  const child = spawn(command, args, { cwd: ROOT, stdio: ['pipe', 'pipe', 'inherit'], timeout: 30_000 })
  const exited = once(child, 'close')
  const peer = channel({ readable: child.stdout, writable: child.stdin }, parseStack(spec))
  for (const value of values) {
    await peer.send(value)
    expect(await first(peer)).toStrictEqual({ [name]: value })
  }
  await peer.end()
  expect([await readAll(peer), await exited]).toEqual([{ values: [] }, [0, null]])
}

// With no engine named, short messages go through our own writer.
describe.each(['default', ...ENGINES.filter(Boolean)])('%s', (engine) => {
  const on = (spec) => (engine === 'default' ? spec : spec.replace('deflate', `deflate:engine=${engine}`))

  test.each([
    [['gzcompress'], 'json,deflate,length-prefix:u32le'],
    [['gzencode'], 'json,deflate:gzip,length-prefix:u32le'],
    [['gzdeflate'], 'json,deflate:raw,length-prefix:u32le'],
    [['dictionary', DICTIONARY], `json,deflate:dictionary=0x${DICTIONARY},length-prefix:u32le`],
    [['stream'], 'json,lines:crlf,deflate'],
  ])('PHP %#', (args, spec) =>
    converse(['php', 'test/interop/peer.php', ...args], on(spec), [...JSON_VALUES, ...SHORT_VALUES], 'php'),
  )

  test.each([
    [['per-message'], 'cbor,deflate,length-prefix'],
    [['per-message', DICTIONARY], `cbor,deflate:dictionary=0x${DICTIONARY},length-prefix`],
    [['stream'], 'cbor,length-prefix,deflate'],
    [['small-window'], 'cbor,length-prefix,deflate:windowBits=9'],
  ])('Python %#', (args, spec) =>
    converse([PYTHON, 'test/interop/peer.py', ...args], on(spec), [...CBOR_VALUES, ...SHORT_VALUES], 'python'),
  )

  test('gzip', () => {
    const [streamed, alone] = ['json,lines,deflate:gzip', 'json,deflate:gzip'].map((spec) => parseStack(on(spec)))
    const texts = JSON_VALUES.map((value) => JSON.stringify(value))
    const gzip = (flag, input) => succeed(['gzip', flag], { input })
    expect(gzip('-d', encodeAll(streamed, JSON_VALUES)).stdout).toBe(`${texts.join('\n')}\n`)
    expect(gzip('-d', join(...encodeAll(alone, JSON_VALUES))).stdout).toBe(texts.join(''))
    expect(
      decodeAll(
        streamed,
        texts.map((text) => gzip('-9', `${text}\n`).bytes),
      ),
    ).toEqual(JSON_VALUES)
    expect(
      decodeAll(
        alone,
        texts.map((text) => gzip('-1', text).bytes),
      ),
    ).toEqual(JSON_VALUES)
  })
})

test.each(['stream', 'per-message'])('the PHP logger, in %s mode', (mode) =>
  expectLoggerToWork(['php', 'examples/hub/logger.php'], mode),
)

test('vscode-jsonrpc calls us, and we call it', async () => {
  const [near, far] = await socketPair()
  const theirs = createMessageConnection(new SocketMessageReader(far), new SocketMessageWriter(far))
  theirs.onRequest('add', (a, b) => a + b)
  theirs.onRequest('fail', () => new ResponseError(7, 'theirs', { a: 1 }))
  const noted = new Promise((resolve) => theirs.onNotification('note', resolve))
  theirs.listen()
  const methods = { greet: ({ name }) => `héllo ${name}`, fail: () => Promise.reject(new RpcError(8, 'ours', [1])) }
  const ours = rpc(channel(near, stack(json(), contentLength())), { methods })

  await ours.notify('note', { text: '€' })
  expect([await ours.call('add', [1, 2]), await noted, await theirs.sendRequest('greet', { name: '😀' })]).toEqual([
    3,
    { text: '€' },
    'héllo 😀',
  ])
  await expect(ours.call('fail')).rejects.toMatchObject({ code: 7, message: 'theirs', data: { a: 1 } })
  await expect(theirs.sendRequest('fail')).rejects.toMatchObject({ code: 8, message: 'ours', data: [1] })
  await expect(theirs.sendRequest('nothing')).rejects.toMatchObject({ code: -32601 })
  theirs.dispose()
  await ours.close()
})

test.each(['stream', 'per-message'])('PHP writes a stream and reads one with plain calls, in %s mode', (mode) =>
  expectReadingsToStream(['php', 'examples/hub/logger.php'], mode, ['php', 'examples/hub/readings.php']),
)
