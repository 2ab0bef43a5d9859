// Runs once, before the release tests. It prepares what they share, so that no two files build or fetch the same thing.

import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { builtRelease, RELEASES } from '../support/history.ts'
import { installInto, pack } from '../support/packages.ts'
import { ROOT } from '../support/programs.ts'
import { RUNTIMES, runtime } from '../support/runtimes.ts'

export default function setup({ provide }) {
  for (const version of Object.keys(RELEASES)) builtRelease(version)
  for (const name of RUNTIMES) runtime(name)

  const folder = mkdtempSync(join(tmpdir(), 'wirestack-'))
  const [tarball, installed] = [pack(ROOT, folder), join(folder, 'installed')]
  mkdirSync(installed)
  installInto(installed, [tarball])
  provide('package', { tarball, installed })
  return () => rmSync(folder, { recursive: true, force: true })
}
