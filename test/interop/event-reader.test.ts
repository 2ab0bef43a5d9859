// The reader recipe beside Chromium's EventSource: what each sends, and which responses each accepts.

import { once } from 'node:events'
import { createServer } from 'node:http'
import { buildSync } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { startChromium } from './chromium.ts'
import { follow, success } from './follow.ts'
import { recipe, recipeFile } from './recipes.ts'

const HEADING = 'Resume after a cut'
const { subscribe } = await recipe(HEADING)
const [BUNDLE] = buildSync({
  entryPoints: [recipeFile(HEADING)],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles

async function collect(events) {
  const seen = []
  try {
    for await (const { data } of events) seen.push(data)
  } catch {}
  return seen
}

/** Gives three readers of one server. Each reads a path until it gives up, and resolves to the data that it got. */
async function readersOf(handler) {
  const server = createServer((request, response) => {
    if (request.url.startsWith('/events')) handler(request, response)
    else if (request.url === '/reader.js') response.setHeader('content-type', 'text/javascript').end(BUNDLE.text)
    else response.setHeader('content-type', 'text/html').end()
  })
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`
  const page = await (await startChromium()).newPage()
  await page.goto(origin)
  return {
    eventSource: (path) =>
      page.evaluate(`new Promise((resolve) => {
        const [source, seen] = [new EventSource('${path}'), []]
        source.onmessage = ({ data }) => seen.push(JSON.parse(data))
        source.onerror = () => source.readyState === EventSource.CLOSED && resolve(seen)
      })`),
    inChromium: (path) =>
      page.evaluate(`import('/reader.js').then(({ subscribe }) => (${collect})(subscribe('${path}')))`),
    inNode: (path) => collect(subscribe(origin + path)),
  }
}

test('the recipe sends the headers that EventSource sends, and takes nothing from the cache', async () => {
  let requests = []
  const readers = await readersOf(({ headers }, response) => {
    requests.push(['accept', 'cache-control', 'pragma', 'last-event-id'].map((name) => headers[name]))
    if (headers['last-event-id']) return response.writeHead(204, { 'cache-control': 'no-store' }).end()
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'max-age=3600' })
    response.end('retry: 1\nid: é€\ndata: 1\n\n')
  })
  async function requestsOf(read) {
    requests = []
    // A reader that uses the cache gets the first response for ever, and is ended by the test's timeout.
    expect([await read('/events'), await read('/events')]).toEqual([[1], [1]])
    return requests
  }
  const theirs = await requestsOf(readers.eventSource)
  expect(theirs.map(([accept]) => accept)).toEqual(Array(4).fill('text/event-stream'))
  expect(await requestsOf(readers.inNode)).toEqual(theirs)
  expect(await requestsOf(readers.inChromium)).toEqual(theirs)
})

test('the recipe accepts the responses that EventSource accepts', async () => {
  const cases = [
    [200, 'text/event-stream', [1]],
    [200, 'Text/Event-Stream', [1]],
    [200, 'text/event-stream; charset=utf-8', [1]],
    [200, 'TEXT/EVENT-STREAM ;charset="UTF-8"', [1]],
    [200, 'text/event-stream;', [1]],
    [200, 'text/event-streams', []],
    [200, 'text/plain', []],
    [200, undefined, []],
    [201, 'text/event-stream', []],
    [202, 'text/event-stream', []],
    [404, 'text/event-stream', []],
  ]
  const readers = await readersOf(({ url, headers }, response) => {
    if (headers['last-event-id']) return response.writeHead(204).end()
    const [status, type] = cases[url.split('/')[2]]
    response.writeHead(status, type ? { 'content-type': type } : {}).end('retry: 1\nid: a\ndata: 1\n\n')
  })
  for (const [name, read] of Object.entries(readers)) {
    const outcomes = []
    for (const [i, [status, type]] of cases.entries()) outcomes.push([status, type, await read(`/events/${i}`)])
    expect(outcomes, name).toEqual(cases)
  }
})

test.each([
  ['as it is', []],
  [
    'with gzip',
    [
      ['type SseEvent, sse }', 'deflate, type SseEvent, sse, stack }'],
      ['sse({ data: json(), all: true })', "stack(sse({ data: json(), all: true }), deflate({ format: 'gzip' }))"],
      ['response.flushHeaders()', "response.setHeader('content-encoding', 'gzip').flushHeaders()"],
    ],
  ],
])("the guide's reader prints the events of the guide's server %s", async (_name, edits) => {
  const reader = await follow([HEADING, 'Serve events'])
  for (const edit of edits) reader.edit('serve-events.mts', ...edit)
  const server = await reader.serve(reader.commands[0])
  expect([await reader.run(reader.commands[1]), server.stderr]).toEqual([success(reader.outputs[0]), ''])
})
