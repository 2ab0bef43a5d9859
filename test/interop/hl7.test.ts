// The MLLP recipe against the client of python-hl7.

import { expect, onTestFinished, test, vi } from 'vitest'
import { parseStack } from 'wirestack'
import { startServer, until } from '../support/network.ts'
import { follow, success } from './follow.ts'
import { blocksOf, recipe, tablesOf } from './recipes.ts'

const HEADING = 'Receive HL7'
const { receiveHl7 } = await recipe(HEADING)
const [ADMISSION] = blocksOf(HEADING, 'hl7')
const ON_THE_WIRE = ADMISSION.trimEnd().replaceAll('\n', '\r')

/** Sends some messages, and gives the main fields of each acknowledgement as python-hl7 parses it. */
async function send(port, messages, encoding) {
  const reader = await follow([HEADING], { port })
  reader.save(
    'send.py',
    `import hl7, hl7.client, json
with hl7.client.MLLPClient('127.0.0.1', 7000, encoding='${encoding}') as client:
    for message in ${JSON.stringify(messages)}:
        ack = hl7.parse(client.send_message(message)[1:-2], encoding='${encoding}')
        msh, msa = ack.segment('MSH'), ack.segment('MSA')
        print(json.dumps([str(field) for field in [*(msh[n] for n in (3, 4, 5, 6, 9, 11, 12, 18)), msa[1], msa[2]]]))`,
  )
  const { stdout, stderr } = await reader.run('python3 send.py')
  expect(stderr).toBe('')
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
}

test('mllp_send delivers a name in ISO 8859-1, and is acknowledged', async () => {
  const reader = await follow([HEADING])
  reader.save('admission.hl7', Buffer.from(ADMISSION, 'latin1'))
  const server = await reader.serve(reader.commands[0])
  expect(await reader.run(reader.commands[1])).toEqual(success(expect.stringContaining('\rMSA|AA|42\r')))
  await until(() => expect(server).toEqual({ stdout: reader.outputs[0], stderr: '' }))
})

test.each([
  ['8859/1', 'latin1'],
  ['UNICODE UTF-8', 'utf8'],
] as const)('in %s, messages arrive unchanged, and a failure is answered with AE', async (charset, encoding) => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const received = []
  const server = await receiveHl7(0, async (message) => {
    if (received.push(message.toString(encoding)) === 2) throw new Error('no database')
  })
  onTestFinished(() => server.close())
  const message = ON_THE_WIRE.replace('8859/1', charset).replace('NORTH', 'ZÜRICH')
  const messages = ['1', '2', '3'].map((id) => message.replace('|42|', `|${id}|`))
  const header = ['LAB', 'SOUTH', 'WARD', 'ZÜRICH', 'ACK', 'P', '2.5', charset]
  expect(await send(server.port, messages, encoding)).toEqual([
    [...header, 'AA', '1'],
    [...header, 'AE', '2'],
    [...header, 'AA', '3'],
  ])
  expect([received, logged.mock.calls]).toEqual([messages, [[new Error('no database')]]])
})

test('the spec in the list of formats reads ISO 8859-1 too', async () => {
  const [, spec] = tablesOf('More formats')[0].find(([peer]) => peer.includes('MLLP'))
  const received = []
  const { port } = await startServer({ layer: parseStack(spec.slice(1, -1)) }, async (channel) => {
    for await (const message of channel) {
      received.push(Buffer.from(message).toString('latin1'))
      await channel.send(message)
    }
  })
  const reader = await follow([HEADING], { port })
  reader.save('admission.hl7', Buffer.from(ADMISSION, 'latin1'))
  expect([(await reader.run(reader.commands[1])).status, received]).toEqual([0, [ON_THE_WIRE]])
})
