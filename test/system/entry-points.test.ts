import { expect, test } from 'vitest'
import { succeed } from '../support/programs.ts'

test('every entry point shares one copy of the library, by import and by require', () => {
  const program = `
    const { json, WireError } = require('wirestack')
    const { createDecodeStream } = require('wirestack/node')
    import('wirestack').then((imported) =>
      createDecodeStream(imported.jsonValues())
        .on('error', (error) => console.log(imported.json === json, error instanceof WireError))
        .end('}')
        .resume())`
  expect(succeed([process.execPath, '--input-type=commonjs', '-e', program]).stdout).toBe('true true\n')
})

test.each(['wirestack', 'wirestack/node', 'wirestack/rpc', 'wirestack/testing'])(
  'the built %s exports what its source does',
  async (entry) => {
    const program = `console.log(Object.keys(await import('${entry}')).join())`
    const names = Object.keys(await import(entry)).sort()
    expect(succeed([process.execPath, '--input-type=module', '-e', program]).stdout).toBe(`${names}\n`)
  },
)
