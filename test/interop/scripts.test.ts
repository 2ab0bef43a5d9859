import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { cbor, deflate, json, lengthPrefix, stack } from 'wirestack'
import { startServer } from '../support/network.ts'
import { PYTHON } from '../support/vectors.ts'
import { recipeFile } from './recipes.ts'

test.each([
  ['Serve PHP', 'php', stack(json(), deflate(), lengthPrefix({ prefix: 'u32le' })), { celsius: 21.5 }],
  ['Serve Python', PYTHON, stack(cbor(), deflate(), lengthPrefix()), { celsius: 21.5, raw: Uint8Array.of(0x08, 0x66) }],
])('%s', async (heading, interpreter, layer, reading) => {
  const received = []
  const { port, errors } = await startServer({ layer }, async (channel) => {
    received.push(await channel.receive())
    await channel.send({ status: 'stored €' })
  })
  const output = await promisify(execFile)(interpreter, [recipeFile(heading), String(port)], { timeout: 30_000 })
  expect([output, received, errors]).toEqual([{ stdout: 'stored €\n', stderr: '' }, [reading], []])
})
