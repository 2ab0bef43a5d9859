import { expect, test } from 'vitest'
import { until } from '../support/network.ts'
import { follow, success } from './follow.ts'

/** Runs the guide's server and client, after some edits. The server also prints how each connection has ended. */
async function converse(...edits) {
  const reader = await follow(['Serve Java'])
  const report = "channel.closed.then((ending) => console.log(ending?.code ?? 'clean'))"
  reader.edit('server.mjs', 'await channel.flush()', `${report}; await channel.flush()`)
  for (const edit of edits) reader.edit(...edit)
  const server = await reader.serve(reader.commands[0])
  return { server, client: await reader.run(reader.commands[1]), output: reader.outputs[0] }
}

const IMPATIENT = ['server.mjs', 'layer }', 'layer, idleTimeout: 1500 }']

test('a Java client that makes its GZIPInputStream first is answered, and both ends finish cleanly', async () => {
  const { server, client, output } = await converse()
  expect([client, output]).toEqual([success(output), '{"received":{"celsius":21.5}}\n{"received":[1,2]}\n'])
  await until(() => expect(server).toEqual({ stdout: 'clean\n', stderr: '' }))
})

test('without the header, neither end sends a byte', async () => {
  const { client } = await converse(['server.mjs', ', header: {}', ''], IMPATIENT)
  expect([client.stdout, client.stderr]).toEqual(['', expect.stringContaining('GZIPInputStream.readHeader')])
})

test("without `true`, Java's flush sends no message", async () => {
  const { server, client } = await converse(['Client.java', ', true)', ')'], IMPATIENT)
  await until(() => expect([client.stdout, server.stdout]).toEqual(['', 'TIMEOUT\n']))
})

test('without finish(), the server reports TRUNCATED', async () => {
  const { server } = await converse(['Client.java', 'gzip.finish();', ''])
  await until(() => expect(server.stderr).toContain('TRUNCATED'))
})
