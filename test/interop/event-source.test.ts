import { once } from 'node:events'
import { createServer } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { type Browser, chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { decode, decodeAll, deflate, sse, stack } from 'wirestack'
import { createEncodeStream } from 'wirestack/node'
import { join } from '../support/cases.ts'
import { succeed } from '../support/programs.ts'

const FLAGS = ['--disable-gpu', '--no-first-run', '--disable-background-networking', '--disable-component-update']

let browser: Browser
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? succeed(['sh', '-c', 'command -v chromium']).stdout.trim()
  browser = await chromium.launch({ executablePath, args: FLAGS })
})
afterAll(() => browser?.close())

/** Starts a server, and gives its origin and the response to the next request for its events. */
async function serve() {
  const server = createServer(({ url }, response) => {
    if (url !== '/events') return response.writeHead(200, { 'content-type': 'text/html' }).end()
    server.emit('events', response.setHeader('content-type', 'text/event-stream'))
  })
  onTestFinished(() => server.close().closeAllConnections())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const response = once(server, 'events').then(([first]) => first)
  return { origin: `http://127.0.0.1:${server.address().port}`, response }
}

/** Opens an EventSource, and gives the server's response and a way to ask what the page has received. */
async function subscribe() {
  const { origin, response } = await serve()
  const page = await browser.newPage()
  await page.goto(origin)
  await page.evaluate(`{
    const source = new EventSource('/events')
    globalThis.seen = []
    for (const name of ['message', 'reading'])
      source.addEventListener(name, ({ type, data, lastEventId }) => seen.push({ type, data, lastEventId }))
  }`)
  return { response: await response, seen: expect.poll.bind(expect, () => page.evaluate('seen'), { timeout: 20_000 }) }
}

/** Our events as a browser shows them, where an id holds until the next. */
function asBrowser(events) {
  let lastEventId = ''
  return events.map(({ event = 'message', data, id }) => {
    lastEventId = id ?? lastEventId
    return { type: event, data, lastEventId }
  })
}

const EVENTS = [
  { data: 'first' },
  { data: ' a\n\n€\n', event: 'reading', id: '7', retry: 500 },
  { data: '' },
  { data: 'last', id: '' },
]

test('over gzip, each event reaches Chromium before the next is sent', async () => {
  const { response, seen } = await subscribe()
  const events = createEncodeStream(stack(sse(), deflate({ format: 'gzip' })))
  const sending = pipeline(events, response.setHeader('content-encoding', 'gzip'))
  for (const [i, event] of EVENTS.entries()) {
    events.write(event)
    await seen().toEqual(asBrowser(EVENTS.slice(0, i + 1)))
  }
  events.end()
  await sending
})

test('Chromium reads an awkward stream as we do', async () => {
  const wire = join(
    '\ufeffdata:1\r\r: note\r\ndata: 2\r\ndata\r\n\r\nid: 5\n\nevent: reading\nid: \0\nother: x\ndata:  3\n\n',
    'event: reading\n\nDATA: no\ndata: ',
    [0xff, 0xe2, 0x82],
    '\n\nid\ndata\n\r',
  )
  const { response, seen } = await subscribe()
  response.write(wire)
  const ours = asBrowser(decodeAll(sse(), wire))
  expect(ours).toHaveLength(5)
  await seen().toEqual(ours)
})

test('until ends a fetch whose server leaves the response open', async () => {
  const { origin, response } = await serve()
  const fetching = fetch(`${origin}/events`)
  const closed = response.then((open) => open.write('data: 1\n\ndata: [DONE]\n\n') && once(open, 'close'))
  const events = []
  for await (const event of decode(sse({ until: '[DONE]' }), (await fetching).body)) events.push(event)
  expect(events).toEqual([{ data: '1' }])
  await closed
})
