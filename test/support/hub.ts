import { writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { until } from './network.ts'
import { run, start, startServer, temporaryFolder, typescript } from './programs.ts'

const HUB = typescript('examples/hub/hub.ts')

/** Without our tsconfig's paths, tsx loads the built package, which starts far sooner than its source. */
const BUILT = { TSX_TSCONFIG_PATH: `${temporaryFolder()}/tsconfig.json` }
writeFileSync(BUILT.TSX_TSCONFIG_PATH, '{}')

/** Takes a logger, whose command is given, through all that the hub example does. */
export async function expectLoggerToWork(logger, mode) {
  const hub = await startServer(HUB, { ...BUILT, WIRE_MODE: mode })
  const env = { ...BUILT, WIRE_MODE: mode, PORT: String(hub.port) }
  const ask = (...args) => run([...typescript('examples/hub/ask.ts'), ...args], { env })
  const reportsOf = ({ lines }, id) => lines.filter((line) => line.id === id && line.celsius >= 20).length

  for (const id of ['one', 'two']) start([...logger, id], env)
  await until(() => expect(hub.lines.map(({ registered }) => registered).sort()).toEqual(['one', 'two']))
  expect(JSON.parse(ask('one', 'read').stdout)).toEqual({ celsius: expect.any(Number) })
  expect(ask('three', 'read').stderr).toContain('No such logger')

  expect(ask('one', 'setInterval', '{"ms":"x"}').stderr).toContain('ms must be a number')
  expect(ask('one', 'setInterval', '{"ms":20}').stdout).toBe('null\n')
  await until(() => expect(reportsOf(hub, 'one')).toBeGreaterThan(3))
  expect(reportsOf(hub, 'two')).toBe(0)
  expect(ask('all', 'setInterval', '{"ms":50}').stdout).toBe('2\n')
  await until(() => expect(reportsOf(hub, 'two')).toBeGreaterThan(0))

  hub.child.kill('SIGTERM')
  expect([await hub.exited, hub.stderr]).toEqual([[0, null], ''])
  const restarted = await startServer(HUB, env)
  await until(() => expect(Math.min(reportsOf(restarted, 'one'), reportsOf(restarted, 'two'))).toBeGreaterThan(0))
}

/** Has a back end in TypeScript, and one in `other` if that is given, stream a logger's readings through the hub. */
export async function expectReadingsToStream(logger, mode, other) {
  const hub = await startServer(HUB, { ...BUILT, WIRE_MODE: mode })
  const env = { ...BUILT, WIRE_MODE: mode, PORT: String(hub.port) }
  const ask = (...args) => run([...typescript('examples/hub/ask.ts'), ...args], { env })
  const parse = ({ stdout }) =>
    stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))

  start([...logger, 'one'], env)
  await until(() => expect(hub.lines).toEqual([{ registered: 'one' }]))
  const readings = parse(ask('one', 'readings'))
  expect(readings.map(({ time }) => Math.round((time - readings[0].time) / 60_000))).toEqual([...Array(1440).keys()])
  expect(parse(ask('one', 'readings', JSON.stringify({ since: readings[1400].time })))).toEqual(readings.slice(1400))
  expect(ask('one', 'readings', '{"since":1e20}')).toMatchObject({ stdout: '', status: 0 })
  expect(ask('two', 'readings')).toMatchObject({ stderr: expect.stringContaining('No such logger'), status: 1 })
  if (other) expect(parse(run([...other, 'one'], { env }))).toEqual(readings)
  expect(hub.stderr).toBe('')
}
