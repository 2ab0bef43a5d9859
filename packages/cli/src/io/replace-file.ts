import fs from 'node:fs'
import { basename } from 'node:path'
import { promisify } from 'node:util'
import type { WholeFile } from './destination.ts'
import { interruptible } from './interrupt.ts'
import { describeFault, printNote, writing } from './output.ts'

/** How a file is replaced. */
export interface Replacement {
  /** Writes the new contents. */
  fill(fd: number): Promise<void>
  /** True if what was written before a fault is of use, and should stay beside the file. */
  keepsGoodPart: boolean
  /** True if the old contents may be the only other copy of the data. */
  mustSync: boolean
}

/** Leaves room for a suffix within the 255 bytes that a file's name may have. */
const NAME_CHARS: number = 60

/** A new file beside `target`. It never takes the place of the good part that an earlier run left. */
function createPartial({ target, existing }: WholeFile): { fd: number; partial: string } {
  if (existing) fs.accessSync(target, fs.constants.W_OK)
  const name = basename(target)
  const stem = target.slice(0, -name.length) + [...name].slice(0, NAME_CHARS).join('')
  for (let attempt = 1; ; attempt++) {
    const partial = `${stem}${attempt > 1 ? `.${attempt}` : ''}.partial`
    // A name that was cut can come out as the target's own, which must not appear before the end.
    if (partial === target) continue
    try {
      return { fd: fs.openSync(partial, 'wx', existing?.mode), partial }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
    }
  }
}

/** Only root may give a file away, and some file systems keep neither owners nor modes. */
async function copyPermissions(path: string, { uid, gid, mode }: fs.Stats): Promise<void> {
  await fs.promises.chown(path, uid, gid).catch(() => {})
  await fs.promises.chmod(path, mode).catch(() => {})
}

/** Fills a new file beside `file`, which takes its name only if all goes well. */
export async function replaceFile(file: WholeFile, { fill, keepsGoodPart, mustSync }: Replacement): Promise<void> {
  const { path, target, existing } = file
  const { fd, partial } = writing(path, () => createPartial(file))

  function giveUp(cause: string): string {
    const state = `${cause}; ${path} ${existing ? 'is untouched' : 'was not written'}`
    if (keepsGoodPart && fs.statSync(partial, { throwIfNoEntry: false })?.size)
      return `${state}, and the good part is in ${partial}`
    fs.rmSync(partial, { force: true })
    return state
  }

  async function complete(): Promise<void> {
    try {
      await fill(fd)
      if (mustSync) await promisify(fs.fsync)(fd)
    } finally {
      await promisify(fs.close)(fd)
    }
    if (existing) await copyPermissions(partial, existing)
  }

  try {
    await interruptible(complete, () => printNote(giveUp('interrupted')))
    writing(path, () => fs.renameSync(partial, target))
  } catch (error) {
    throw new Error(giveUp(describeFault(error)), { cause: (error as Error).cause })
  }
}
