import fs from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { isatty } from 'node:tty'
import { promisify } from 'node:util'
import { fileStats } from './input.ts'
import { interruptible } from './interrupt.ts'
import { describeFault, fileError, type Output, printNote, STANDARD_OUTPUT } from './output.ts'
import { withProgress } from './progress.ts'
import type { Tally } from './tally.ts'

/** Leaves room for a suffix within the 255 bytes that a file's name may have. */
const NAME_CHARS: number = 60

function writing<T>(path: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw fileError('write', path, error)
  }
}

function outputTo(fd: number, path: string): Output {
  return { isTerminal: isatty(fd), write: (data) => writing(path, () => fs.writeFileSync(fd, data)) }
}

/** The file that `path` names, which need not exist. Renaming onto a symbolic link would replace the link. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)))
}

/** A new file beside `target`. It never takes the place of the good part that an earlier run left. */
function createPartial(target: string, existing: fs.Stats | undefined): { fd: number; partial: string } {
  if (existing) fs.accessSync(target, fs.constants.W_OK)
  const stem = join(dirname(target), [...basename(target)].slice(0, NAME_CHARS).join(''))
  for (let attempt = 1; ; attempt++) {
    const partial = `${stem}${attempt > 1 ? `.${attempt}` : ''}.partial`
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

/** Lets `work` write to a file beside `path`, which takes that name only if all goes well. */
async function replaceFile(
  path: string,
  existing: fs.Stats | undefined,
  input: fs.Stats | undefined,
  work: (output: Output) => Promise<void>,
): Promise<void> {
  const isInput = existing !== undefined && existing.ino === input?.ino && existing.dev === input.dev
  const target = writing(path, () => followLinks(path))
  const { fd, partial } = writing(path, () => createPartial(target, existing))

  function giveUp(cause: string): string {
    const state = `${cause}; ${path} ${existing ? 'is untouched' : 'was not written'}`
    if (fs.statSync(partial, { throwIfNoEntry: false })?.size) return `${state}, and the good part is in ${partial}`
    fs.rmSync(partial, { force: true })
    return state
  }

  async function fill(): Promise<void> {
    try {
      await work(outputTo(fd, path))
      if (isInput && process.exitCode) throw new Error('the skipped messages would be lost with the input')
      // The only other copy is about to go.
      if (isInput) await promisify(fs.fsync)(fd)
    } finally {
      await promisify(fs.close)(fd)
    }
    if (existing) await copyPermissions(partial, existing)
  }

  try {
    await interruptible(fill, () => printNote(giveUp('interrupted')))
    writing(path, () => fs.renameSync(partial, target))
  } catch (error) {
    throw new Error(giveUp(describeFault(error)))
  }
}

/** Runs a command that turns `file` into output, with its progress, and with the `--output` flag's `path`. */
export async function convert(
  file: string | undefined,
  path: string | undefined,
  work: (output: Output, tally: Tally) => Promise<void>,
): Promise<void> {
  const run = (output: Output): Promise<void> =>
    withProgress(file, output === STANDARD_OUTPUT || output.isTerminal, (tally) => work(output, tally))
  if (path === undefined || path === '-' || path === '/dev/stdout') return run(STANDARD_OUTPUT)
  if (path === '' || path.endsWith('/') || path.endsWith(sep)) throw new Error('--output needs the name of a file')
  const existing = writing(path, () => fs.statSync(path, { throwIfNoEntry: false }))
  if (!existing || existing.isFile()) return replaceFile(path, existing, fileStats(file), run)
  // A device or a named pipe has no contents to keep, and must not be replaced.
  const fd = writing(path, () => fs.openSync(path, 'w'))
  await run(outputTo(fd, path)).finally(() => fs.closeSync(fd))
}
