import { accessSync, constants, mkdirSync, readdirSync } from 'node:fs'
import { inFolder } from '../io/links.ts'
import { fileError, printFault } from '../io/output.ts'
import { createPrivateFile, type GrowingFile } from '../io/output-file.ts'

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
  #file: GrowingFile | undefined

  constructor(folder: string, connection: number, side: string) {
    // Traffic often holds passwords.
    this.#attempt(() => {
      this.#file = createPrivateFile(inFolder(folder, `${connection}-${side}.bin`))
    })
  }

  write(bytes: Uint8Array): void {
    this.#attempt(() => this.#file?.write(bytes))
  }

  close(): void {
    const file = this.#file
    this.#file = undefined
    this.#attempt(() => file?.close())
  }

  #attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      printFault(error)
      this.close()
    }
  }
}
