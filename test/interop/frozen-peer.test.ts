import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { until } from '../support/network.ts'
import { startServer } from '../support/programs.ts'
import { recipe } from './recipes.ts'

const { stayConnected } = await recipe('Notice a frozen peer')

const HEARTBEAT_MS = 300

/** It greets each connection with its number, and answers each line. */
const SERVER = `
  let connections = 0
  const server = net.createServer((socket) => {
    socket.on('error', () => {}).on('data', () => socket.write('"pong"\\n')).write(++connections + '\\n')
  })
  server.listen(0, '127.0.0.1', () => console.log(JSON.stringify(server.address())))`

test('receiveTimeout ends the channel to a frozen child although we keep sending, and reconnect dials again', async () => {
  const { child, port } = await startServer([process.execPath, '--eval', SERVER])
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const greetings = []
  const client = stayConnected(port, (value) => greetings.push(value), HEARTBEAT_MS)
  onTestFinished(() => client.close().finally(() => logged.mockRestore()))

  await until(() => expect(greetings).toEqual([1]))
  const first = client.channel
  await sleep(5 * HEARTBEAT_MS)
  expect(client.channel).toBe(first)

  child.kill('SIGSTOP')
  const { messagesSent } = first.stats
  const ending = await first.closed
  expect(ending).toMatchObject({ code: 'TIMEOUT', message: expect.stringContaining('receiveTimeout') })
  expect(first.stats.messagesSent).toBeGreaterThan(messagesSent)
  await until(() => expect(logged).toHaveBeenCalledWith('wirestack:', `TIMEOUT ${ending.message}`))

  child.kill('SIGCONT')
  await until(() => expect(greetings.at(-1)).toBeGreaterThan(1))
})
