import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { start, temporaryFolder, typescript } from '../support/programs.ts'

const folder = temporaryFolder()
const eventually = (read) => expect.poll(read, { timeout: 30_000 })

test('the serial logger gets every undamaged position over a pseudo-terminal, while the line stays open', async () => {
  const [near, far] = [`${folder}/logger.tty`, `${folder}/receiver.tty`]
  // The logger's end starts in line mode, as a real port does.
  start(['socat', `pty,rawer,link=${far}`, `pty,link=${near}`])
  await eventually(() => existsSync(near) && existsSync(far)).toBe(true)
  const logger = start([...typescript('examples/serial/logger.ts'), near])
  await eventually(() => logger.stderr).toMatch('reading')
  start([...typescript('examples/serial/receiver.ts'), far])

  const sent = [...Array(100).keys()].filter((i) => i % 10 !== 5)
  await eventually(() => logger.lines.map(({ time }) => time / 1000)).toEqual(sent)
  expect(logger.lines[1]).toEqual({ time: 1000, longitude: 8.5001, latitude: 47.25 })
  await eventually(() => logger.stderr.match(/states checksum/g)).toHaveLength(10)
  await eventually(() => logger.stderr.match(/should start with/g)).toHaveLength(4)
})
