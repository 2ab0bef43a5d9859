import { mkdirSync, writeFileSync } from 'node:fs'
import { succeed, temporaryFolder } from '../support/programs.ts'

/** A place to install the package as users do, which lasts as long as the test file. It needs the npm registry. */
export function workspace() {
  const folder = temporaryFolder()
  let packed: string | undefined
  return {
    /** The path of the package as it would be published. */
    tarball() {
      packed ??= succeed(['npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder]).stdout
      return `${folder}/${packed.trim().split('\n').at(-1)}`
    },
    /** The folder of a new project with `packages` installed. */
    project(name, ...packages) {
      const cwd = `${folder}/${name.replace(/\W/g, '-')}`
      mkdirSync(cwd)
      writeFileSync(`${cwd}/package.json`, '{ "private": true, "type": "module" }')
      succeed(['npm', 'install', '--no-audit', '--no-fund', ...packages], { cwd })
      return cwd
    },
  }
}
