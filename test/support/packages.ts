import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { succeed } from './programs.ts'

/** Packs the built package in `folder` as it would be published, and gives the path of the tarball. */
export function pack(folder, destination) {
  const npm = ['npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', destination]
  return join(destination, succeed(npm, { cwd: folder }).stdout.trim().split('\n').at(-1))
}

/** Makes a project of the empty folder `cwd`, and installs `packages` in it as users do. It needs the npm registry. */
export function installInto(cwd, packages) {
  writeFileSync(`${cwd}/package.json`, '{ "private": true, "type": "module" }')
  succeed(['npm', 'install', '--no-audit', '--no-fund', ...packages], { cwd })
}
