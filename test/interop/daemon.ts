import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { onTestFinished, vi } from 'vitest'

/** Starts a server that is to listen on a loopback `port`, waits until it does, and stops it when the test ends. */
export async function startDaemon([command, ...args], port) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` }
  const child = spawn(command, args, { env, stdio: ['ignore', 'ignore', 'pipe'], timeout: 120_000 })
  let log = ''
  child.stderr.on('data', (text) => (log += text))
  await once(child, 'spawn')
  const exited = once(child, 'close')
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await exited
  })
  async function knock() {
    const socket = connect(port, '127.0.0.1')
    await once(socket, 'connect').catch((cause) => Promise.reject(new Error(`${command} is not up: ${log}`, { cause })))
    socket.destroy()
  }
  await vi.waitFor(knock, { timeout: 30_000 })
}
