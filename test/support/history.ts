import { succeed } from './programs.ts'

/** Release 0.1.0, whose programs and bytes must keep working. A shallow clone does not have it. */
export const RELEASE = 'b88209c1789957ae1d6da2089d4aba65dfba300d'

/** Writes that release's files into `folder`. */
export function checkOutRelease(folder) {
  succeed(['tar', '-x', '-C', folder], { input: succeed(['git', 'archive', RELEASE]).bytes })
}
