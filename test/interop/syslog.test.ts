import { expect, onTestFinished, test } from 'vitest'
import { decodeAll, stack, text } from 'wirestack'
import { checkLayer } from 'wirestack/testing'
import { until } from '../support/network.ts'
import { succeed } from '../support/programs.ts'
import { follow, success } from './follow.ts'
import { recipe, tablesOf } from './recipes.ts'

const { eitherFraming, receiveSyslog } = await recipe('Receive syslog')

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

test.each(['--rfc5424', '--rfc3164'])(
  'plain logger -T %s, which ends each message with LF, is heard',
  async (format) => {
    const messages = []
    const server = await receiveSyslog(0, (message) => messages.push(message))
    onTestFinished(() => server.close())
    const input = Buffer.concat([Buffer.from('a b\n12 é€😀\n'), Buffer.from('caf\xe9\nlast\n', 'latin1')])
    succeed(['logger', '-T', format, '--server=127.0.0.1', `--port=${server.port}`], { input })
    const expected = ['a b', '12 é€😀', 'caf\ufffd', 'last'].map((line) =>
      expect.stringMatching(RegExp(`^<13>.* ${line}$`)),
    )
    await until(() => expect(messages).toEqual(expected))
  },
)

test("the guide's server hears both of its commands on one port", async () => {
  const reader = await follow(['Receive syslog'])
  const [start, ...loggers] = reader.commands
  const server = await reader.serve(start)
  for (const logger of loggers) expect(await reader.run(logger)).toEqual(success(''))
  await until(() => expect(server.stdout).toMatch(/^<13>.* The disk is full\n<13>.* The disk is still full\n$/))
  expect(server.stderr).toBe('')
})

test.each(tablesOf('Receive syslog')[0].map(([, ...cells]) => cells.map((cell) => cell.slice(1, -1))))(
  '%s is read by %s',
  async (logger, layer) => {
    const reader = await follow(['Receive syslog'])
    reader.edit('syslog.mts', 'defineLayer, NOT_YET', 'defineLayer, lengthPrefix, lines, NOT_YET')
    reader.edit('syslog.mts', 'stack(bytes(), eitherFraming)', layer)
    const server = await reader.serve(reader.commands[0])
    await reader.run(`${logger} --server 127.0.0.1 --port 7000 hello`)
    await until(() => expect(server).toEqual({ stdout: expect.stringMatching(/^<13>.* hello\n$/), stderr: '' }))
  },
)

test('the layer keeps the laws, and reads mixed framings however they are cut', () => {
  checkLayer(eitherFraming)
  const wire = Buffer.from('<1>a\n6 <2>b\nc<3>4 d\n1234567890 e\n')
  for (let cut = 0; cut <= wire.length; cut++) {
    const messages = decodeAll(stack(text(), eitherFraming), [wire.subarray(0, cut), wire.subarray(cut)])
    expect(messages).toEqual(['<1>a', '<2>b\nc', '<3>4 d', '1234567890 e'])
  }
})
