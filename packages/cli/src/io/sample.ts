import { nameOf } from './input.ts'
import { printFault } from './output.ts'
import { type InputFlags, readValues } from './read-values.ts'
import { type Entry, faultAt } from './value-source.ts'

/** Some of a file's messages, in their order. */
export interface Sample {
  values: unknown[]
  /** How many messages were read to choose them, and whether that was the whole file. */
  read: number
  isWholeFile: boolean
}

const READ_BYTES: number = 32 << 20
const KEEP_BYTES: number = 1 << 20

/** Neighbours are kept together, because stream mode gains from what they have in common. */
const RUN_BYTES: number = 32 << 10

/** What a message counts for beside its size, which bounds the number of tiny ones. */
const MESSAGE_COST: number = 64

/**
 * Keeps about 1 MiB, in evenly spaced runs, of the first 32 MiB. `check` throws for a message that the command could
 * not use, which `--skip-bad` then leaves out.
 */
export async function readSample(
  file: string | undefined,
  flags: InputFlags = {},
  check?: (value: unknown) => unknown,
): Promise<Sample> {
  let runs: { values: unknown[]; size: number }[] = []
  let run: (typeof runs)[number] | undefined
  let runCount = 0
  let stride = 1
  let readBytes = 0
  let read = 0

  function isUsable({ value, place }: Entry): boolean {
    try {
      check?.(value)
      return true
    } catch (error) {
      printFault(faultAt(place, error))
      return false
    }
  }

  for await (const batch of readValues(file, flags)) {
    for (const entry of batch) {
      if (readBytes >= READ_BYTES) return { values: runs.flatMap(({ values }) => values), read, isWholeFile: false }
      if (flags.skipBad && !isUsable(entry)) continue
      if (!run || run.size >= RUN_BYTES) {
        if (runs.length >= 4 && runs.reduce((sum, kept) => sum + kept.size, 0) > KEEP_BYTES) {
          runs = runs.filter((_run, i) => i % 2 === 0)
          stride *= 2
        }
        run = { values: [], size: 0 }
        if (runCount++ % stride === 0) runs.push(run)
      }
      run.values.push(entry.value)
      run.size += entry.size + MESSAGE_COST
      readBytes += entry.size + MESSAGE_COST
      read++
    }
    if (flags.tally) flags.tally.share = readBytes / READ_BYTES
  }
  if (read === 0) throw new Error(`${nameOf(file)} holds no messages`)
  return { values: runs.flatMap(({ values }) => values), read, isWholeFile: true }
}
