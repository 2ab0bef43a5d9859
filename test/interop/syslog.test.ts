import { expect, onTestFinished, test } from 'vitest'
import { until } from '../support/network.ts'
import { succeed } from '../support/programs.ts'
import { recipe } from './recipes.ts'

const { receiveSyslog } = await recipe('Receive syslog')

test.each(['--rfc5424', '--rfc3164'])("util-linux's logger %s is heard, line breaks and all", async (format) => {
  const messages = []
  const server = await receiveSyslog(0, (message) => messages.push(message))
  onTestFinished(() => server.close())
  const logger = [
    'logger',
    '--tcp',
    '--octet-count',
    format,
    '--server=127.0.0.1',
    `--port=${server.port}`,
    '--tag=test',
  ]
  const lines = ['a b', '12 é€😀', 'x'.repeat(900)]
  succeed(logger, { input: lines.join('\n') })
  await until(() => expect(messages).toHaveLength(3))
  succeed([...logger, 'two\nlines'])
  const expected = [...lines, 'two\nlines'].map((line) => expect.stringMatching(RegExp(`^<13>.* test.* ${line}$`)))
  await until(() => expect(messages).toEqual(expected))
})

test('a message that is not UTF-8 arrives, and so do those after it', async () => {
  const messages = []
  const server = await receiveSyslog(0, (message) => messages.push(message.split(' ').at(-1)))
  onTestFinished(() => server.close())
  const input = Buffer.from('one\ncaf\xe9\nthree\n', 'latin1')
  succeed(['logger', '--tcp', '--octet-count', '--server=127.0.0.1', `--port=${server.port}`], { input })
  await until(() => expect(messages).toEqual(['one', 'caf\ufffd', 'three']))
})
