// Chromium -> a relay that cuts connections -> nginx -> Express with compression -> the server recipe.

import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import compression from 'compression'
import { buildSync } from 'esbuild'
import express from 'express'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { rawServer, readAll, until } from '../support/network.ts'
import { temporaryFolder } from '../support/programs.ts'
import { SEED } from '../support/property.ts'
import { startChromium } from './chromium.ts'
import { startDaemon } from './daemon.ts'
import { freePort } from './free-port.ts'
import { recipe, recipeFile } from './recipes.ts'

const folder = temporaryFolder()
const { subscribe } = await recipe('Resume after a cut')
const { serveEvents } = await recipe('Serve events')

const EVENTS = Array.from({ length: 150 }, (_, n) => ({ id: `é€😀-${n}`, data: { n, text: 'ü'.repeat(n) } }))

const EVENT_STREAM = { 'content-type': 'text/event-stream' }

async function serve(handler) {
  const server = createServer(handler)
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.address().port
}

/** Gives the port of an nginx with its default buffering, in front of Express and its compression. */
async function behindProxies(handler, directives = '') {
  const [reader] = buildSync({
    entryPoints: [recipeFile('Resume after a cut')],
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles
  const app = express()
    .use(compression())
    .get('/', (_request, response) => response.send(''))
    .get('/reader.js', (_request, response) => response.type('js').send(reader.text))
    .get('/events', handler)
  const upstream = await serve(app)
  const port = await freePort()
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${folder};`)
  writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; master_process off; pid ${folder}/nginx.pid; events {}
    http {
      access_log off; ${paths.join(' ')}
      server { listen 127.0.0.1:${port}; location / { proxy_pass http://127.0.0.1:${upstream}; ${directives} } }
    }`,
  )
  await startDaemon(['nginx', '-e', 'stderr', '-c', `${folder}/nginx.conf`], port)
  return port
}

/** Passes a random number of bytes of each event stream, and then closes or resets its connection. */
function cuttingRelay(port) {
  const allowances = fc.sample(fc.noBias(fc.nat(3000)), { seed: SEED, numRuns: 500 })
  return rawServer((client) => {
    const server = connect(port, '127.0.0.1').on('error', () => client.destroy())
    let left = Infinity
    client.on('close', () => server.destroy())
    client.on('data', (request) => {
      if (String(request).startsWith('GET /events')) left = allowances.pop() ?? Infinity
      server.write(request)
    })
    server.on('data', (chunk) => {
      client.write(chunk.subarray(0, left))
      left -= chunk.length
      if (left > 0) return
      server.destroy()
      if (allowances.length % 3 === 0) client.resetAndDestroy()
      else client.end()
    })
  })
}

const READERS = {
  'the reader recipe': `import('/reader.js').then(async ({ subscribe }) => {
    for await (const { id, data } of subscribe('/events')) seen.push({ id, data })
  })`,
  EventSource: `(new EventSource('/events').onmessage = ({ lastEventId, data }) => {
    seen.push({ id: lastEventId, data: JSON.parse(data) })
  })`,
}

async function readInChromium(port, reader) {
  const page = await (await startChromium()).newPage()
  await page.goto(`http://127.0.0.1:${port}`)
  await page.evaluate(`globalThis.seen = []; void ${READERS[reader]}`)
  return () => page.evaluate('seen')
}

test.each(Object.keys(READERS))('in Chromium, %s gets every event once, however the stream is cut', async (reader) => {
  const logged = vi.spyOn(console, 'error')
  onTestFinished(() => logged.mockRestore())
  const resumedAt = []
  // The stream never ends, so a proxy that holds events back would keep the last ones for ever.
  async function* eventsAfter(lastId, signal) {
    resumedAt.push(lastId)
    yield { retry: 5 }
    for (const event of EVENTS.slice(EVENTS.findIndex(({ id }) => id === lastId) + 1)) {
      yield await sleep(2, event, { signal })
    }
    await sleep(60_000, undefined, { signal })
  }
  const seen = await readInChromium(await cuttingRelay(await behindProxies(serveEvents(eventsAfter))), reader)
  await expect.poll(async () => (await seen()).at(-1), { timeout: 45_000 }).toEqual(EVENTS.at(-1))
  expect(await seen()).toEqual(EVENTS)
  expect(new Set(resumedAt).size).toBeGreaterThan(10)
  expect(logged).not.toHaveBeenCalled()
})

/** One event, and another after a silence. */
const pausing = (ms) =>
  async function* (_lastId, signal) {
    yield EVENTS[0]
    yield await sleep(ms, EVENTS[1], { signal })
  }

test.each([
  ['Express', ', no-transform'],
  ['nginx', "response.setHeader('x-accel-buffering', 'no')"],
])('without its header, %s holds events back', async (_name, without) => {
  const lacking = await recipe('Serve events', { without })
  const port = await behindProxies(lacking.serveEvents(pausing(60_000)))
  const events = subscribe(`http://127.0.0.1:${port}/events`, AbortSignal.timeout(1000))
  expect(await readAll(events)).toMatchObject({ values: [], error: { name: 'TimeoutError' } })
})

test('a source that fails is logged, and its reader resumes', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  async function* eventsAfter(lastId) {
    yield { ...EVENTS[lastId ? 1 : 0], retry: 5 }
    await sleep(100)
    if (!lastId) throw new Error('no database')
  }
  const events = subscribe(`http://127.0.0.1:${await serve(serveEvents(eventsAfter))}`)
  expect([(await events.next()).value, (await events.next()).value]).toMatchObject(EVENTS.slice(0, 2))
  await events.return()
  expect(logged.mock.calls).toEqual([[new Error('no database')]])
})

test('a source that throws as it is called ends only its own response', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const port = await serve(serveEvents((lastId) => pausing(Number(BigInt(lastId)))()))
  const read = async (id) => (await fetch(`http://127.0.0.1:${port}`, { headers: { 'last-event-id': id } })).text()
  await expect(read('no number')).rejects.toThrow()
  expect(await read('1')).toContain(EVENTS[1].id)
  expect(logged.mock.calls).toEqual([[expect.any(SyntaxError)]])
})

test('comments keep nginx from closing a quiet stream', async () => {
  const source = vi.fn(pausing(4000))
  const port = await behindProxies(serveEvents(source, 100), 'proxy_read_timeout 2s;')
  const events = subscribe(`http://127.0.0.1:${port}/events`)
  expect([(await events.next()).value, (await events.next()).value]).toEqual(EVENTS.slice(0, 2))
  await events.return()
  await until(() => expect(source.mock.calls).toMatchObject([['', { aborted: true }]]))
})

test.each([
  [204, undefined],
  [401, 'status 401, text/event-stream'],
  [200, expect.stringContaining('is not JSON')],
])('the reader resumes from a block with no data, outlasts a 503, and stops at a %i', async (status, message) => {
  const answers = [
    [200, 'id: s1\nretry: 5\ndata: \n\n'],
    [503, 'busy'],
    [200, 'id: s2\ndata: 1\n\nid: s3\ndata: 2'],
    [status, 'data: {\n\n'],
  ]
  const lastIds = []
  const port = await serve(({ headers }, response) => {
    const [code, body] = answers[lastIds.push(headers['last-event-id']) - 1]
    response.writeHead(code, EVENT_STREAM).end(body)
  })
  const { values, error } = await readAll(subscribe(`http://127.0.0.1:${port}`))
  expect([values, error?.message, lastIds]).toEqual([[{ id: 's2', data: 1 }], message, [undefined, 's1', 's1', 's2']])
})

test('the reader gives up on a page that is no event stream, and on a bad URL', async () => {
  const port = await serve((_request, response) => response.setHeader('content-type', 'text/html').end('<p>Log in\n'))
  await expect(subscribe(`http://127.0.0.1:${port}`).next()).rejects.toThrow('status 200, text/html')
  await expect(subscribe('no URL').next()).rejects.toThrow('URL')
})

test('the reader waits out a retry that is too long for a timer, until it is aborted', async () => {
  const handler = vi.fn((_request, response) => response.writeHead(200, EVENT_STREAM).end('retry: 3000000000\n\n'))
  const stop = new AbortController()
  const reading = readAll(subscribe(`http://127.0.0.1:${await serve(handler)}`, stop.signal))
  await until(() => expect(handler).toHaveBeenCalled())
  await sleep(200)
  stop.abort(new Error('enough'))
  expect((await reading).error.message).toBe('enough')
  expect(handler).toHaveBeenCalledTimes(1)
})
