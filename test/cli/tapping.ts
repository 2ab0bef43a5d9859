import { expect } from 'vitest'
import { until } from '../support/network.ts'
import { CLI, start } from '../support/programs.ts'

/** Starts a tap in front of the server on `port`. Its `lines` are what it has printed. */
export async function startTap(port, ...args) {
  const tap = start([...CLI, 'tap', ...args, '--listen', '0', '--to', `127.0.0.1:${port}`])
  await until(() => expect(tap.stderr).toMatch(/listening on 127\.0\.0\.1:\d+,/))
  return Object.assign(tap, {
    port: Number(/:(\d+),/.exec(tap.stderr)[1]),
    values: (side) => tap.lines.filter((line) => line.from === side && 'value' in line).map(({ value }) => value),
    events: (name) => tap.lines.filter(({ event }) => event === name),
    errors: () => tap.lines.flatMap(({ error }) => error ?? []),
    async stop() {
      tap.child.kill('SIGINT')
      expect(await tap.exited, tap.stderr).toEqual([0, null])
    },
  })
}
