import { expect, test } from 'vitest'
import { startTap } from '../cli/tapping.ts'
import { until } from '../support/network.ts'
import { start, startServer, typescript } from '../support/programs.ts'

const SPECS = {
  stream: 'json,length-prefix:u32le,deflate:unfinished=allow',
  'per-message': 'json,deflate,length-prefix:u32le',
}

/** The PHP logger, which registers with the hub and then pings it, through a tap. */
async function tapLogger(mode, ...args) {
  const hub = await startServer(typescript('examples/hub/hub.ts'), { WIRE_MODE: mode })
  const tap = await startTap(hub.port, ...args)
  start(['php', 'examples/hub/logger.php', 'one'], { WIRE_MODE: mode, PORT: String(tap.port), HEARTBEAT_MS: '1000' })
  await until(() => expect(hub.lines).toContainEqual({ registered: 'one' }))
  return tap
}

test.each(
  Object.keys(SPECS).flatMap((mode) => [
    [mode, [SPECS[mode]]],
    [mode, []],
  ]),
)('tap shows PHP and the hub in %s mode, given %j', async (mode, args) => {
  const tap = await tapLogger(mode, ...args)
  await until(() => expect(tap.values('server').length).toBeGreaterThan(1))
  await tap.stop()
  expect(tap.values('client').slice(0, 2)).toEqual([
    { jsonrpc: '2.0', id: 1, method: 'register', params: { id: 'one' } },
    { jsonrpc: '2.0', id: 2, method: 'ping' },
  ])
  expect(tap.values('server').slice(0, 2)).toEqual([1, 2].map((id) => ({ jsonrpc: '2.0', id, result: null })))
  expect(tap.errors()).toEqual([])
  expect(tap.events('guess').map(({ spec }) => spec)).toEqual(args.length > 0 ? [] : [SPECS[mode], SPECS[mode]])
})

test.each(Object.keys(SPECS))(
  'with the wrong byte order in %s mode, tap names the right one and goes on',
  async (mode) => {
    const tap = await tapLogger(mode, SPECS[mode].replace('u32le', 'u32be'))
    await until(() => expect(tap.events('bytes').map(({ from }) => from)).toContain('server'))
    const fault = {
      code: 'TOO_LARGE',
      message: expect.stringContaining('may be using prefix u32le'),
      isInflated: mode === 'stream',
      hex: expect.stringMatching(/^..000000/),
    }
    expect(tap.errors()).toMatchObject([fault, fault])
  },
)
