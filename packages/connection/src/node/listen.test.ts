import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { json } from 'wirestack'
import { connect, listen, reconnect } from 'wirestack/node'
import { selfSigned } from '../../../../test/support/certificate.ts'
import {
  echo,
  expectNoLeaks,
  first,
  STREAMED as layer,
  PLAIN,
  rawClient,
  rawServer,
  readAll,
  startServer as start,
  until,
} from '../../../../test/support/network.ts'
import { temporaryFolder } from '../../../../test/support/programs.ts'

const folder = temporaryFolder()
expectNoLeaks()

async function ping(options) {
  const client = await connect({ layer, ...options })
  await client.send('ping')
  await client.end()
  return (await readAll(client)).values
}

describe('listen', () => {
  test('binds loopback unless told otherwise', async () => {
    const { port } = await start({}, (channel, socket) =>
      first(channel).then(() => channel.send(socket.server.address().address)),
    )
    expect(await ping({ port })).toEqual(['127.0.0.1'])
    await expect(listen({ port, layer }, echo)).rejects.toMatchObject({ code: 'EADDRINUSE' })
  })

  test('serves a Unix socket', async () => {
    const path = join(folder, 'socket')
    expect((await start({ path })).port).toBe(0)
    expect(await ping({ path })).toEqual(['ping'])
  })

  test('serves TLS, and survives a peer that does not speak it', async () => {
    const { key, cert } = selfSigned('localhost')
    const { port, errors } = await start({ tls: { key, cert } })
    ;(await rawClient(port)).end('not TLS at all')
    await until(() => expect(errors).toHaveLength(1))
    await expect(ping({ port, tls: true })).rejects.toThrow(/self.signed/)
    expect(await ping({ port, host: 'localhost', tls: { ca: cert, family: 4 } })).toEqual(['ping'])
  })

  test("one peer's fault, or one handler's, is reported once and reaches no other", async () => {
    const { port, errors } = await start({}, async (channel) => {
      for await (const value of channel) await channel.send(value.toUpperCase())
    })
    const good = await connect({ port, layer })
    ;(await rawClient(port)).end('GET / HTTP/1.1\r\n\r\n')
    await until(() => expect(errors).toHaveLength(1))
    const crashing = await connect({ port, layer })
    await crashing.send(5)
    expect(await readAll(crashing)).toMatchObject({ values: [], error: { code: 'CLOSED' } })
    await good.send('still here')
    expect(await first(good)).toBe('STILL HERE')
    await good.close()
    expect(errors.map(String)).toEqual([expect.stringContaining('speaking HTTP'), expect.stringContaining('TypeError')])
  })

  test('errors go to the console without a hook, or when the hook throws', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => logged.mockRestore())
    const throwing = () => null.x
    for (const [i, [onError, handler]] of [
      [undefined, echo],
      [undefined, throwing],
      [throwing, echo],
      [async () => throwing(), echo],
    ].entries()) {
      ;(await rawClient((await start({ onError }, handler)).port)).end('junk')
      await until(() => expect(logged).toHaveBeenCalledTimes(i + 1))
    }
    expect(logged.mock.calls.map((call) => call.join(' '))).toEqual(
      [/BAD_COMPRESSION/, /TypeError/, /hook threw/, /hook threw/].map((text) => expect.stringMatching(text)),
    )
  })

  test('onError can tell whose connection has ended', async () => {
    const addresses = []
    const { port } = await start({
      receiveTimeout: 10,
      onError: (_error, socket) => addresses.push(socket.remoteAddress),
    })
    await rawClient(port)
    await until(() => expect(addresses).toEqual(['127.0.0.1']))
  })

  test('refuses connections beyond its limit', async () => {
    const { port, errors } = await start({ maxConnections: 1 })
    await connect({ port, layer })
    await once((await rawClient(port)).resume(), 'close')
    expect(errors[0].message).toContain('maxConnections (1)')
  })

  test('close() lets the message in hand be answered', async () => {
    let closing: Promise<void> | undefined
    const { server, port, errors } = await start({}, async (channel) => {
      for await (const value of channel) {
        closing = server.close()
        await sleep(30)
        await channel.send(value)
      }
    })
    const client = await connect({ port, layer })
    await client.send('slow')
    expect(await readAll(client)).toEqual({ values: ['slow'] })
    await closing
    expect(errors).toEqual([])
    await expect(connect({ port, layer })).rejects.toMatchObject({ code: 'ECONNREFUSED' })
  })

  test('a handler that only sends is told that close() has ended it', async () => {
    const refusals = []
    const { server, port } = await start({}, async (channel) => {
      await channel.send('row')
      await channel.closed
      await until(() => expect(channel.send('row')).rejects.toThrow('the server is closing'))
      refusals.push('told')
    })
    const client = await connect({ port, layer })
    await client.receive()
    await server.close()
    await until(() => expect(refusals).toEqual(['told']))
  })

  test('close() drops a handler that never finishes', async () => {
    let isStuck = false
    const { server, port, errors } = await start({ closeTimeout: 50 }, async (channel) => {
      for await (const _value of channel) await new Promise(() => (isStuck = true))
    })
    await (await connect({ port, layer })).send(1)
    await until(() => expect(isStuck).toBe(true))
    await server.close()
    expect(errors).toMatchObject([{ code: 'TIMEOUT' }])
  })

  test('a signal drops everything', async () => {
    const controller = new AbortController()
    const { port, errors } = await start({ signal: controller.signal }, (channel) =>
      channel.receive().then(() => controller.abort('stop')),
    )
    const client = await connect({ port, layer })
    client.send(1)
    expect((await readAll(client)).error.code).toBe('CLOSED')
    expect(errors).toEqual(['stop'])
    await expect(listen({ port: 0, layer, signal: controller.signal }, echo)).rejects.toBe('stop')
  })

  test.each([
    [{ layer }, 'needs either a port'],
    [{ layer, path: 'a', host: 'b' }, 'needs either a port'],
    [{ port: 0 }, 'a layer must be'],
    [{ port: 0, layer: json() }, 'has no framer'],
    [{ port: '80', layer }, 'port must be an integer'],
  ])('refuses mistake %# before it opens a socket', async (options, advice) => {
    await expect(listen(options, echo)).rejects.toThrow(advice)
    await expect(connect(options)).rejects.toThrow(advice)
  })
})

test('connect gives up at its timeout or signal', async () => {
  const port = await rawServer(() => {})
  await expect(connect({ port, layer, tls: true, timeout: 30 })).rejects.toMatchObject({ code: 'TIMEOUT' })
  await expect(connect({ port, layer, tls: true, signal: AbortSignal.timeout(30) })).rejects.toMatchObject({
    name: 'TimeoutError',
  })
})

describe('reconnect', () => {
  test('comes back after a restart with fresh compression state, and sends nothing twice', async () => {
    const received = []
    const record = async (channel) => {
      for await (const value of channel) received.push(value)
    }
    const { server, port } = await start({}, record)
    const errors = []
    let count = 0
    const client = reconnect(
      { port, layer, minDelay: 5, maxDelay: 20, onError: (error) => errors.push(error.code) },
      (channel) => channel.send(++count),
    )
    await until(() => expect(received).toEqual([1]))
    await server.close()
    await until(() => expect(errors).toContain('ECONNREFUSED'))
    expect(client.channel).toBeUndefined()
    await start({ port }, record)
    await until(() => expect(received).toEqual([1, 2]))
    client.channel.send('last')
    await client.close()
    await until(() => expect(received).toEqual([1, 2, 'last']))
  })

  test('backs off from a server that hangs up, and stops at its signal', async () => {
    const times = []
    const port = await rawServer((socket) => socket.end(void times.push(performance.now())))
    const controller = new AbortController()
    const client = reconnect({ port, layer: PLAIN, minDelay: 100, signal: controller.signal }, () => {})
    await until(() => expect(times.length).toBeGreaterThanOrEqual(4))
    controller.abort()
    await client.close()
    // Each wait is at least half of its step, and timers are never early.
    expect(times[3] - times[0]).toBeGreaterThan(145)
  })
})
