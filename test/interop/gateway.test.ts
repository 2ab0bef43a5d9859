import { once } from 'node:events'
import { constants, createDeflate } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocketServer } from 'ws'
import { noise, toHex } from '../support/cases.ts'
import { until } from '../support/network.ts'
import { follow, success } from './follow.ts'
import { recipe } from './recipes.ts'

const { readGateway } = await recipe('Read a compressed gateway')

const EVENTS = [{ user: 'é€😀' }, { user: 'é€😀' }, { members: toHex(noise(50_000)) }]

/** It says hello, checks the token, asks for a heartbeat, sends its events and closes. */
async function startGateway({ closes = true } = {}) {
  const heard = []
  const closeCodes = []
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', async (socket) => {
    // Small chunks cut a long payload into several WebSocket messages.
    const compressor = createDeflate({ chunkSize: 1024 }).on('data', (chunk) => socket.send(chunk))
    function say(payload) {
      compressor.write(JSON.stringify(payload))
      return new Promise((resolve) => compressor.flush(constants.Z_SYNC_FLUSH, resolve))
    }
    socket.on('close', (code) => closeCodes.push(code) && compressor.destroy())
    socket.on('message', async (data, isBinary) => {
      heard.push({ text: String(data), isBinary })
      const { op, d } = JSON.parse(data)
      if (op === 2) return d.token === 'gö' ? say({ op: 1 }) : socket.close(4004, 'Authentication failed')
      for (const event of EVENTS) await say({ op: 0, d: event })
      if (closes) socket.close(1000)
    })
    await say({ op: 10 })
  })
  onTestFinished(() => new Promise((resolve) => server.close(resolve)))
  await once(server, 'listening')
  return { url: `ws://127.0.0.1:${server.address().port}`, heard, closeCodes }
}

test('a gateway sends one zlib stream, and gets plain JSON text back', async () => {
  const { url, heard } = await startGateway()
  const events = []
  await readGateway(url, 'gö', (event) => events.push(event))
  expect(events).toEqual(EVENTS)
  expect(heard).toEqual([
    { text: '{"op":2,"d":{"token":"gö"}}', isBinary: false },
    { text: '{"op":1,"d":null}', isBinary: false },
  ])
})

test('when our work on an event fails, the gateway sees a failure', async () => {
  const { url, closeCodes } = await startGateway({ closes: false })
  await expect(readGateway(url, 'gö', () => Promise.reject(new Error('full')))).rejects.toThrow('full')
  await until(() => expect(closeCodes).toEqual([1011]))
})

test("the gateway's close code is on the error", async () => {
  const { url } = await startGateway()
  await expect(readGateway(url, 'wrong', () => {})).rejects.toMatchObject({
    code: 'CLOSED',
    closeCode: 4004,
    message: expect.stringContaining('Authentication failed'),
  })
})

test("the guide's program prints each event", async () => {
  const { url } = await startGateway()
  const reader = await follow(['Read a compressed gateway'], { port: Number(new URL(url).port) })
  const lines = EVENTS.map((event) => `${JSON.stringify(event)}\n`)
  expect(await reader.run(reader.commands[0].replace('my-token', 'gö'))).toEqual(success(lines.join('')))
})
