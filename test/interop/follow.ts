// Follows a guide as its reader would: saves the files that it names, and runs the commands that it shows.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished } from 'vitest'
import { ROOT } from '../support/programs.ts'
import { PYTHON } from '../support/vectors.ts'
import { freePort } from './free-port.ts'
import { blocksOf, recipeFolder } from './recipes.ts'

/** A block is a file if its first line is a comment that holds only a file's name. */
const FILE_NAME = /^(?:<\?php )?(?:\/\/|#) ([\w-]+\.\w+)\n/
const PORTS_IN_GUIDES = /\b(7000|9222)\b/g

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href

function argumentsOf(line) {
  const [command, ...args] = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''))
  if (command === 'npx' && args[0] === 'tsx') return [process.execPath, '--import', TSX, ...args.slice(1)]
  return [{ node: process.execPath, python3: PYTHON }[command] ?? command, ...args]
}

/**
 * Saves the files under some headings in a new folder, where a later one replaces an earlier one of the same name.
 * `port`, or a free port, takes the place of the guide's. `commands` and `outputs` are those of the last heading.
 */
export async function follow(headings, { port }: { port?: number } = {}) {
  const cwd = recipeFolder()
  port ??= await freePort()
  const onPort = (text) => text.replace(PORTS_IN_GUIDES, port)
  const save = (name, code) => writeFileSync(`${cwd}/${name}`, typeof code === 'string' ? onPort(code) : code)
  for (const code of headings.flatMap((heading) => blocksOf(heading))) {
    const name = FILE_NAME.exec(code)?.[1]
    if (name) save(name, code)
  }

  function edit(name, before, after) {
    const code = readFileSync(`${cwd}/${name}`, 'utf8')
    expect(code).toContain(before)
    save(
      name,
      code.replaceAll(before, () => after),
    )
  }

  function start(line) {
    const [command, ...args] = argumentsOf(onPort(line))
    const env = { ...process.env, NO_COLOR: '1', PATH: `${ROOT}node_modules/.bin:${process.env.PATH}` }
    const child = spawn(command, args, { cwd, env, timeout: 55_000, stdio: ['ignore', 'pipe', 'pipe'] })
    onTestFinished(() => void child.kill('SIGKILL'))
    const printed = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text))
    return { child, printed, exited: once(child, 'close') }
  }

  /** Runs a command to its end. */
  async function run(line) {
    const { printed, exited } = start(line)
    const [status] = await exited
    return { status, ...printed }
  }

  /** Starts a server, and waits for its first line. What it prints after that collects in the result. */
  async function serve(line) {
    const { child, printed, exited } = start(line)
    await Promise.race([once(child.stdout, 'data'), exited])
    expect(printed).toEqual({ stdout: `Listening on port ${port}\n`, stderr: '' })
    printed.stdout = ''
    return printed
  }

  const [commands, outputs] = ['sh', 'text'].map((language) => blocksOf(headings.at(-1), language))
  return { port, commands, outputs, save, edit, run, serve }
}

/** What `run` gives for a program that prints this and has no complaint. */
export const success = (stdout) => ({ status: 0, stdout, stderr: '' })
