// A Transform holds an error back with a timer that does not keep the process alive.

import { expect, test } from 'vitest'
import { succeed } from '../support/programs.ts'

test('a script hears of each fault in turn, though nothing else keeps it running', () => {
  const program = `
    import { pipeline } from 'node:stream/promises'
    import { parseStack } from 'wirestack'
    import { createDecodeStream } from 'wirestack/node'
    for (let i = 0; i < 3; i++) {
      const chain = ['length-prefix:u8', 'json'].map((spec) => createDecodeStream(parseStack(spec)))
      const read = async (values) => { for await (const value of values) console.log(value) }
      await pipeline([Buffer.from('\\x011\\x01x\\x05cut')], ...chain, read).catch((error) => console.log(error.code))
    }`
  expect(succeed([process.execPath, '--input-type=module', '-e', program]).stdout).toBe('1\nBAD_MESSAGE\n'.repeat(3))
})
