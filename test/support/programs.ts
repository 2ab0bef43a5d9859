import { execFile, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, expect, onTestFinished } from 'vitest'
import { until } from './network.ts'

export const ROOT = fileURLToPath(new URL('../../', import.meta.url))
export const CLI = [process.execPath, join(ROOT, 'dist/cli.js')]

/** The command that runs a TypeScript file. */
export const typescript = (path) => [process.execPath, '--import', 'tsx', path]

/** A folder that lasts as long as the test file. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wirestack-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000)
  return folder
}

/** Runs a program to its end. A program that is not installed fails the test. */
export function run([command, ...args], { env, ...options } = {}) {
  const result = spawnSync(command, args, {
    cwd: ROOT,
    timeout: 500_000,
    maxBuffer: 1 << 28,
    env: { ...process.env, ...env },
    ...options,
  })
  if (result.error && result.error.code !== 'EPIPE') throw result.error
  return {
    status: result.status,
    bytes: new Uint8Array(result.stdout),
    stdout: String(result.stdout),
    stderr: String(result.stderr),
  }
}

export function succeed(command, options) {
  const result = run(command, options)
  expect(result.status, `${command.join(' ')}\n${result.stderr}${result.stdout.slice(-3000)}`).toBe(0)
  return result
}

/** What Node prints when it is run with `args`. Other tests can go on while it runs. */
export async function outputOfNode(args, options) {
  const running = promisify(execFile)(process.execPath, args, { timeout: 150_000, ...options })
  // A program that serves its stdio runs until its input ends.
  running.child.stdin.end()
  return (await running).stdout
}

/** Starts a program that prints JSON Lines, and stops it when the test ends. */
export function start([command, ...args], env) {
  const child = spawn(command, args, { cwd: ROOT, env: { ...process.env, ...env }, timeout: 120_000 })
  const program = { child, lines: [], stderr: '', exited: once(child, 'close') }
  createInterface(child.stdout).on('line', (line) => program.lines.push(JSON.parse(line)))
  child.stderr.on('data', (text) => (program.stderr += text))
  onTestFinished(() => void child.kill('SIGKILL'))
  return program
}

/** Starts a server that prints its port first. */
export async function startServer(command, env) {
  const program = start(command, { PORT: '0', ...env })
  await until(() => expect(program.lines[0], program.stderr).toHaveProperty('port'))
  return Object.assign(program, program.lines.shift())
}
