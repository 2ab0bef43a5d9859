import { succeed } from './programs.ts'

/** The releases, whose programs and bytes must keep working. A shallow clone does not have them. */
export const RELEASES = {
  '0.1.0': 'b88209c1789957ae1d6da2089d4aba65dfba300d',
  '0.2.0': 'c80b9242424f6d3cbb49220752f8b7bdd879a161',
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
