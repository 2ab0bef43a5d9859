import { resolve } from 'node:path'
import { encodeAll, lengthPrefix, trainDictionary } from 'wirestack'
import { print, printNote, saveFile } from './io/output.ts'
import { withProgress } from './io/progress.ts'
import type { InputFlags } from './io/read-values.ts'
import { readSample } from './io/sample.ts'
import { fromNotation } from './notation.ts'
import { stackFor } from './spec.ts'

interface TrainFlags extends InputFlags {
  size: number
  codec: string
  output?: string
}

/** `wirestack train`. */
export async function train(file: string | undefined, flags: TrainFlags): Promise<void> {
  const { size, codec, output } = flags
  if (!output && process.stdout.isTTY)
    throw new Error('a dictionary is binary, so it will not go to a terminal; give --output FILE')
  if (file && output && resolve(file) === resolve(output)) throw new Error(`--output would overwrite ${file}`)
  const layer = stackFor(codec, true)
  const toMessages = (values: unknown[]): Uint8Array[] =>
    encodeAll(layer, codec === 'cbor' ? values.map(fromNotation) : values) as Uint8Array[]
  const check = (value: unknown): unknown => encodeAll(lengthPrefix(), toMessages([value]))
  const { values, dictionary } = await withProgress(file, false, async (tally) => {
    const { values } = await readSample(file, { ...flags, tally }, check)
    return { values, dictionary: trainDictionary(toMessages(values), { size }) }
  })
  if (!output) return print(dictionary)
  await saveFile(output, dictionary)
  const path = output.replace(/[\\,:]/g, '\\$&')
  printNote(
    `wrote ${dictionary.length} bytes from ${values.length} messages; use ${codec},deflate:dictionary=${path},length-prefix`,
  )
}
