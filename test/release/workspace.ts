import { cpSync, mkdirSync } from 'node:fs'
import { inject } from 'vitest'
import { installInto } from '../support/packages.ts'
import { temporaryFolder } from '../support/programs.ts'

/** A place to install the package as users do, which lasts as long as the test file. It needs the npm registry. */
export function workspace() {
  const folder = temporaryFolder()
  const { tarball, installed } = inject('package')
  return {
    /** The path of the package as it would be published. */
    tarball: () => tarball,
    /** The folder of a new project with `packages` installed. */
    project(name, ...packages) {
      const cwd = `${folder}/${name.replace(/\W/g, '-')}`
      mkdirSync(cwd)
      // setup.ts has installed the tarball alone, and a copy of that project is quicker than npm.
      if (packages.length === 1 && packages[0] === tarball)
        cpSync(installed, cwd, { recursive: true, verbatimSymlinks: true })
      else installInto(cwd, packages)
      return cwd
    },
  }
}
