// The reconnecting RPC clients of the guide against its own server, over TCP and in Chromium.

import { readFileSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { channel, json } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { PLAIN, rawServer, startServer, until } from '../support/network.ts'
import { serveWebSockets } from '../support/pairs.ts'
import { outputOfNode, start } from '../support/programs.ts'
import { runInPage, startChromium } from './chromium.ts'
import { freePort } from './free-port.ts'
import { recipe, recipeFile } from './recipes.ts'

const SERVER = 'A server that asks for a login'

/** A recipe and the lines that use it, as one program. `ports` replaces the guide's port numbers. */
function programOf(heading, ports, more = '') {
  const [path, usage] = [0, 1].map((index) => recipeFile(heading, { index }))
  const lines = readFileSync(usage, 'utf8').replace(/7000|8080/g, (port) => ports[port])
  writeFileSync(path, `${readFileSync(path, 'utf8')}${lines}${more}`)
  return path
}

const freePorts = async () => ({ 7000: await freePort(), 8080: await freePort() })

async function runServer(ports) {
  const server = start([process.execPath, programOf(SERVER, ports, 'console.log(true)')])
  await until(() => expect(server.lines, server.stderr).toEqual([true]))
  return server
}

async function kill(server) {
  server.child.kill('SIGKILL')
  await server.exited
}

/** Each gives a function that runs a function of the test where the client lives, with `client` made already. */
const PLACES = {
  async 'over TCP'(port, token) {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const client = (await recipe('Reconnect over TCP')).createClient(port, token)
    onTestFinished(() => {
      client.stop()
      logged.mockRestore()
    })
    return async (action) => action(client)
  },
  async 'in Chromium'(port, token) {
    const page = await (await startChromium()).newPage()
    const uncaught = []
    page.on('pageerror', (error) => uncaught.push(error))
    onTestFinished(() => expect(uncaught).toEqual([]))
    await runInPage(page, recipeFile('Reconnect in a browser'), { globalName: 'guide' })
    const client = await page.evaluateHandle(`guide.createClient('ws://127.0.0.1:${port}', '${token}')`)
    return (action) => client.evaluate(action)
  },
}

/** Each serves channels until the end of the test, and gives its port. */
const SERVERS = {
  'over TCP': async (serve) => (await startServer({ layer: PLAIN }, serve)).port,
  'in Chromium': (serve) => serveWebSockets((socket) => serve(channel(socket, json()))),
}

const add = async (client) => (await client.connected()).call('add', [1, 2])
const refusalOf = (client) => client.connected().catch(({ code, message }) => [code, message])

describe.each([
  ['over TCP', 7000],
  ['in Chromium', 8080],
])('the client %s', (place, guidePort) => {
  /** Takes the place of a server that has gone, and counts the attempts to connect to it for a second. */
  async function attemptsAt(port) {
    let attempts = 0
    await rawServer(() => attempts++, {}, port)
    await sleep(1000)
    return attempts
  }

  test('waits for a server that starts later, and comes back when it restarts', async () => {
    const ports = await freePorts()
    const withClient = await PLACES[place](ports[guidePort], 'secret')
    const early = withClient(add)
    const server = await runServer(ports)
    expect(await early).toBe(3)

    server.child.kill('SIGSTOP')
    await withClient(async (client) => {
      const interrupted = (await client.connected()).call('add', [1, 2])
      // Asked for straight after the failure, `connected()` must not give the old connection.
      client.retried = interrupted.catch(async ({ code }) => [
        code,
        await (await client.connected()).call('add', [3, 4]),
      ])
    })
    await kill(server)
    await runServer(ports)
    expect(await withClient((client) => client.retried)).toEqual(['CLOSED', 7])
  })

  test('stops at a refused login', async () => {
    const ports = await freePorts()
    const server = await runServer(ports)
    const withClient = await PLACES[place](ports[guidePort], 'wrong')
    expect(await withClient(refusalOf)).toEqual([401, 'Wrong token'])
    await kill(server)
    expect(await attemptsAt(ports[guidePort])).toBe(0)
    expect(await withClient(refusalOf)).toEqual([401, 'Wrong token'])
  })

  test('backs off from a server that hangs up straight after the login', async () => {
    let logins = 0
    function serve(client) {
      const login = (_params, { reply }) => reply(++logins).then(() => client.abort())
      rpc(client, { methods: { login } })
    }
    await PLACES[place](await SERVERS[place](serve), 'secret')
    await until(() => expect(logins).toBeGreaterThan(0))
    await sleep(1500)
    // The waits are at least 50, 100, 200, 400 and 800 ms.
    expect(logins).toBeLessThan(8)
  })

  test('keeps trying after any other failure, until stop() rejects whoever waits', async () => {
    let attempts = 0
    const port = await rawServer((socket) => {
      attempts++
      socket.destroy()
    })
    const withClient = await PLACES[place](port, 'secret')
    const waiting = withClient(refusalOf)
    await until(() => expect(attempts).toBeGreaterThan(2))
    await withClient((client) => client.stop())
    expect(await waiting).toEqual([undefined, 'The client was stopped'])
  })
})

test('the lines that use the TCP client print their answer, and the process then exits', async () => {
  const ports = await freePorts()
  await runServer(ports)
  expect(await outputOfNode([programOf('Reconnect over TCP', ports)], { timeout: 20_000 })).toBe('3\n')
})

test('the lines that use the browser client print their answer', async () => {
  const ports = await freePorts()
  await runServer(ports)
  const page = await (await startChromium()).newPage()
  const printed = page.waitForEvent('console')
  await runInPage(page, programOf('Reconnect in a browser', ports), { format: 'esm' })
  expect((await printed).text()).toBe('3')
})
