import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { messagesOf } from './workloads.ts'

/** The built command line. */
export const CLI: string = fileURLToPath(new URL('cli.js', import.meta.resolve('wirestack')))

/** About 30 MB of small messages. Each has an id of its own, and each repeat is further away than deflate can see. */
export function fileOfMessages(): object[] {
  const messages = messagesOf('small')
  return Array.from({ length: 11 * messages.length }, (_, id) => ({ ...messages[id % messages.length], id }))
}

export function jsonLines(values: object[]): Buffer {
  return Buffer.from(values.map((value) => `${JSON.stringify(value)}\n`).join(''))
}

/** The path of a file that holds `bytes`, so many `times` over, until the process exits. */
export function temporaryFile(bytes: Uint8Array, times: number = 1): string {
  const folder = mkdtempSync(join(tmpdir(), 'wirestack-'))
  process.once('exit', () => rmSync(folder, { recursive: true }))
  const path = join(folder, 'input')
  for (let i = 0; i < times; i++) writeFileSync(path, bytes, { flag: 'a' })
  return path
}
