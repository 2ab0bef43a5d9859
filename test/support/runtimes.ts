import { tmpdir } from 'node:os'
import { succeed } from './programs.ts'

/** Each is an npm package that ships the runtime's binary. The `lts` script in package.json names the same Node. */
const PACKAGES = {
  node: 'node@26',
  'node 22': 'node@22',
  'oldest node': 'node@20.19.0',
  bun: 'bun@1',
  deno: 'deno@2',
  workerd: 'workerd@1',
}
export const RUNTIMES = Object.keys(PACKAGES)
const paths = new Map()

/**
 * The path of a runtime's binary: `'node'` (the newest LTS), `'node 22'`, `'oldest node'`, `'bun'`, `'deno'` or `'workerd'`.
 * npx installs it the first time, and keeps it in npm's cache.
 */
export function runtime(name) {
  if (!paths.has(name)) {
    const [binary] = PACKAGES[name].split('@')
    const npx = ['npx', '--yes', '--prefer-offline', `--package=${PACKAGES[name]}`, '--call', `command -v ${binary}`]
    paths.set(name, succeed(npx, { cwd: tmpdir() }).stdout.trim().split('\n').at(-1))
  }
  return paths.get(name)
}

/** The command for Deno, with permission to read files and variables, and to use loopback. */
export const denoOnLoopback = () => [runtime('deno'), 'run', '--allow-read', '--allow-env', '--allow-net=127.0.0.1']
