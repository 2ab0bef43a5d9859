import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { installInto, pack } from './packages.ts'
import { ROOT, succeed } from './programs.ts'

/** The releases, whose programs and bytes must keep working. A shallow clone does not have them. */
export const RELEASES = {
  '0.1.0': 'b88209c1789957ae1d6da2089d4aba65dfba300d',
  '0.2.0': 'c80b9242424f6d3cbb49220752f8b7bdd879a161',
  '0.3.0': 'e7ead2e8cda0fa1314e63d9330c83f2c9a7e5d59',
}

/** Writes a release's files into `folder`. */
export function checkOut(commit, folder) {
  succeed(['tar', '-x', '-C', folder], { input: succeed(['git', 'archive', commit]).bytes })
}

/** The text of each file of a release whose path matches. */
export function filesOf(commit, pattern) {
  const paths = succeed(['git', 'ls-tree', '-r', '--name-only', commit]).stdout.split('\n')
  const textOf = (path) => succeed(['git', 'show', `${commit}:${path}`]).stdout
  return Object.fromEntries(paths.filter((path) => pattern.test(path)).map((path) => [path, textOf(path)]))
}

const CACHE = join(ROOT, 'node_modules/.cache/wirestack-releases')

/** Builds a release with the tools in its own lock file, and installs it in a new project, as its users had it. */
function buildInto(project, commit) {
  const clone = mkdtempSync(join(tmpdir(), 'wirestack-'))
  try {
    checkOut(commit, clone)
    succeed(['npm', 'run', 'setup', '--', '--dir', clone, '--filter', 'wirestack', '--prefer-offline'])
    installInto(project, [pack(clone, clone)])
  } finally {
    rmSync(clone, { recursive: true, force: true })
  }
}

/**
 * The folder of a release's installed package, which holds `dist/index.js`. Do not write to it.
 * The first call builds it, which needs the npm registry. It is then kept under `node_modules/.cache`.
 */
export function builtRelease(version) {
  const project = join(CACHE, RELEASES[version])
  if (!existsSync(project)) {
    mkdirSync(CACHE, { recursive: true })
    const unfinished = mkdtempSync(`${project}-`)
    try {
      buildInto(unfinished, RELEASES[version])
      renameSync(unfinished, project)
    } catch (error) {
      rmSync(unfinished, { recursive: true, force: true })
      // Another test file may have finished the same build first.
      if (!existsSync(project)) throw error
    }
  }
  return join(project, 'node_modules/wirestack')
}

/** What tests call this build, beside the versions of the releases. */
export const TODAY = 'this build'

/** The folder of the built package, for a release or for `TODAY`. */
export const packageOf = (version) => (version === TODAY ? ROOT : builtRelease(version))
