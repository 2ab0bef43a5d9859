import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer, get } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { createGunzip } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { noise, toHex } from '../support/cases.ts'
import { expectLoggerToWork, expectReadingsToStream } from '../support/hub.ts'
import { startServer, typescript } from '../support/programs.ts'

test.each(['stream', 'per-message'])('the hub and its loggers, in %s mode', (mode) =>
  expectLoggerToWork(typescript('examples/hub/logger.ts'), mode),
)

test("the hub streams a logger's readings", () =>
  expectReadingsToStream(typescript('examples/hub/logger.ts'), 'stream'))

describe('the relay', () => {
  const BLOCK = toHex(noise(50_000))
  const BLOCKS = 600

  async function open() {
    const state = { sent: 0 }
    function* download(isBroken) {
      for (; state.sent < BLOCKS; state.sent++) {
        if (isBroken && state.sent === 20) throw new Error('broken')
        yield BLOCK
      }
    }
    const upstream = createServer(({ url }, response) => {
      if (url === '/missing') return response.writeHead(404).end('no')
      response.writeHead(200, {
        'content-type': 'text/csv',
        'content-length': BLOCK.length * BLOCKS,
        etag: '"v1"',
        'set-cookie': 'a=b',
      })
      pipeline(download(url === '/broken'), response).catch(() => {})
    })
    onTestFinished(() => upstream.close().closeAllConnections())
    await once(upstream.listen(0, '127.0.0.1'), 'listening')
    const { port } = await startServer([
      ...typescript('examples/relay/relay.ts'),
      `http://127.0.0.1:${upstream.address().port}`,
    ])
    const fetch = async (path, encoding = 'gzip') =>
      (await once(get({ host: '127.0.0.1', port, path, headers: { 'accept-encoding': encoding } }), 'response'))[0]
    return { state, fetch }
  }

  test('takes from upstream only as fast as the client reads, and forwards the headers that matter', async () => {
    const { state, fetch } = await open()
    const response = await fetch('/export')
    expect(response.headers).toMatchObject({ 'content-type': 'text/csv', 'content-encoding': 'gzip', etag: 'W/"v1"' })
    expect([response.headers['content-length'], response.headers['set-cookie']]).toEqual([undefined, undefined])
    for (let seen = -1; seen !== state.sent; await sleep(400)) seen = state.sent
    expect(state.sent).toBeLessThan(BLOCKS / 2)

    const [received, expected] = [createHash('sha256'), createHash('sha256')]
    await pipeline(response, createGunzip(), received)
    for (let i = 0; i < BLOCKS; i++) expected.update(BLOCK)
    expect(received.read()).toEqual(expected.digest())
  })

  test('passes on failures, and leaves a client that refuses gzip alone', async () => {
    const { fetch } = await open()
    expect((await fetch('/missing')).statusCode).toBe(404)
    await expect(fetch('/broken').then((response) => pipeline(response, createGunzip().resume()))).rejects.toThrow()
    expect((await fetch('/export', 'gzip;q=0')).destroy().headers['content-encoding']).toBeUndefined()
  })
})
