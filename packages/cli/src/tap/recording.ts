import { accessSync, closeSync, constants, mkdirSync, openSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileError, printFault } from '../io/output.ts'

/** Makes the folder for `--save`, and gives the number of the last connection that an earlier run has left in it. */
export function prepareFolder(folder: string): number {
  try {
    mkdirSync(folder, { recursive: true })
    accessSync(folder, constants.W_OK)
    const numberOf = (name: string): number => Number(/^(\d{1,15})-(client|server)\.bin$/.exec(name)?.[1] ?? 0)
    return readdirSync(folder).reduce((last, name) => Math.max(last, numberOf(name)), 0)
  } catch (error) {
    throw fileError('save to', folder, error)
  }
}

/** The file of one direction's bytes. It is always up to date, and a failure to write it stops nothing else. */
export class Recording {
  readonly #path: string
  #fd: number | undefined

  constructor(folder: string, connection: number, side: string) {
    this.#path = join(folder, `${connection}-${side}.bin`)
    // Traffic often holds passwords.
    this.#attempt(() => {
      this.#fd = openSync(this.#path, 'wx', 0o600)
    })
  }

  write(bytes: Uint8Array): void {
    const fd = this.#fd
    if (fd !== undefined) this.#attempt(() => writeFileSync(fd, bytes))
  }

  close(): void {
    const fd = this.#fd
    this.#fd = undefined
    if (fd !== undefined) this.#attempt(() => closeSync(fd))
  }

  #attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      printFault(fileError('write', this.#path, error))
      this.close()
    }
  }
}
