import { once } from 'node:events'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { cbor, channel, deflate, json, lengthPrefix, stack } from 'wirestack'
import { WebSocket } from 'ws'
import { rawServer, readAll, until } from '../support/network.ts'
import { serveWebSockets } from '../support/pairs.ts'
import { ROOT, startServer, typescript } from '../support/programs.ts'
import { runInPage, startChromium } from './chromium.ts'
import { recipe, recipeFile } from './recipes.ts'

test('the browser example works in Chromium, with no unsafe-eval', async () => {
  const server = await startServer(typescript('examples/browser/server.ts'))
  const browser = await startChromium()
  const page = await browser.newPage()
  const complaints = []
  page
    .on('console', (message) => complaints.push(message.text()))
    .on('pageerror', (error) => complaints.push(error.message))
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective))",
  )

  const response = await page.goto(`http://127.0.0.1:${server.port}`)
  expect(response.headers()['content-security-policy']).toBe("default-src 'self'")
  const output = (id) => page.locator(`#${id}:not(:empty)`).textContent({ timeout: 50_000 })
  expect(await output('engine')).toBe('fflate')
  expect(await output('socket')).toMatch(/^MESSAGE 100, after 1692 bytes went as \d{3}$/)
  expect(await output('document')).toBe('1000000 readings, 22 °C on average')
  expect([complaints, server.stderr]).toEqual([[], ''])
})

test("the example's server shows a failure, not a clean end, when its loop throws", async () => {
  const { port } = await startServer(typescript('examples/browser/server.ts'))
  const page = channel(new WebSocket(`ws://127.0.0.1:${port}`), stack(cbor(), lengthPrefix(), deflate()))
  await page.send({ text: 7 })
  expect(await page.closed).toMatchObject({ code: 'CLOSED', closeCode: 1011 })
})

test("the guide's page talks to the guide's server, which outlives a client that sends nonsense", async () => {
  const heading = 'Talk to a server over a WebSocket'
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const server = (await recipe(heading, { index: 1 })).startServer(0)
  onTestFinished(() => {
    server.close()
    logged.mockRestore()
  })
  await once(server, 'listening')
  const url = `ws://127.0.0.1:${server.address().port}`

  const stranger = new WebSocket(url).on('open', () => stranger.send('nonsense'))
  expect((await once(stranger, 'close'))[0]).toBe(1011)

  const page = await (await startChromium()).newPage()
  await runInPage(page, recipeFile(heading), { globalName: 'guide' })
  expect(await page.evaluate((url) => guide.shout(url, 'hello'), url)).toBe('HELLO')
})

describe('a page drops a WebSocket that is still connecting', () => {
  /** Gives the reason in each `closed`, once the page has seen each socket close. */
  async function dropSockets(port, count) {
    const page = await (await startChromium()).newPage()
    await runInPage(page, `${ROOT}dist/index.js`, { globalName: 'wirestack' })
    const drop = async ([url, count]) => {
      const reasons = []
      while (reasons.length < count) {
        const [socket, controller] = [new window.WebSocket(url), new AbortController()]
        const hasClosed = new Promise((resolve) => socket.addEventListener('close', resolve))
        const server = wirestack.channel(socket, wirestack.json(), { signal: controller.signal })
        server.send('lost')
        // Chromium shakes hands in another process, while the page is busy.
        for (const start = performance.now(); performance.now() < start + 50; );
        controller.abort('dropped')
        reasons.push(await server.closed)
        await hasClosed
      }
      return reasons
    }
    return page.evaluate(drop, [`ws://127.0.0.1:${port}`, count])
  }

  test('a server that has accepted it sees a failure', async () => {
    const endings = []
    const port = await serveWebSockets(async (socket) => endings.push(await readAll(channel(socket, json()))))
    expect(await dropSockets(port, 5)).toEqual(Array(5).fill('dropped'))
    await until(() => expect(endings.length).toBeGreaterThan(0))
    for (const ending of endings) expect(ending).toMatchObject({ values: [], error: { code: 'CLOSED' } })
  })

  test('a server that never answers the handshake does not keep it', async () => {
    expect(await dropSockets(await rawServer(() => {}), 1)).toEqual(['dropped'])
  })
})
