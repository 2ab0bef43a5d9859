import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { recipe, recipeFile } from './recipes.ts'

const client = (port) =>
  promisify(execFile)('java', [recipeFile('Serve Java', { index: 1 }), `${port}`], { timeout: 50_000 })

test('a Java client that makes its GZIPInputStream first is answered, and both ends finish cleanly', async () => {
  const report = vi.spyOn(console, 'error')
  const server = await (await recipe('Serve Java')).serve(0)
  onTestFinished(() => report.mockRestore())
  expect((await client(server.port).finally(() => server.close())).stdout).toBe(
    '{"received":{"celsius":21.5}}\n{"received":[1,2]}\n',
  )
  expect(report).not.toHaveBeenCalled()
})

test('without the header, neither end sends a byte', async () => {
  const layer = "stack(json(), lengthPrefix(), deflate({ format: 'gzip' }))"
  const idle = { without: '{ port, layer }', instead: `{ port, layer: ${layer}, idleTimeout: 1500, onError() {} }` }
  const server = await (await recipe('Serve Java', idle)).serve(0)
  const error = await client(server.port).catch((failure) => failure)
  await server.close()
  expect([error.stdout, error.stderr]).toEqual(['', expect.stringContaining('GZIPInputStream.readHeader')])
})
