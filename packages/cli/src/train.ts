import { encodeAll, lengthPrefix, trainDictionary } from 'wirestack'
import {
  destinationOf,
  inputSource,
  refuseOverwriting,
  refuseReportingInto,
  refuseWritingInto,
  STDOUT,
} from './io/destination.ts'
import { printNote } from './io/output.ts'
import { saveWhole } from './io/output-file.ts'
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
  const input = inputSource(file)
  const destination = destinationOf('--output', output || undefined, input)
  if (destination === STDOUT && process.stdout.isTTY)
    throw new Error('a dictionary is binary, so it will not go to a terminal; give --output FILE')
  if (destination.kind === 'file') refuseOverwriting('--output', destination.path, [input])
  refuseWritingInto(destination, [input])
  if (flags.skipBad) refuseReportingInto(input)
  const layer = stackFor(codec, true)
  const toMessages = (values: unknown[]): Uint8Array[] =>
    encodeAll(layer, codec === 'cbor' ? values.map(fromNotation) : values) as Uint8Array[]
  const check = (value: unknown): unknown => encodeAll(lengthPrefix(), toMessages([value]))
  const { values, dictionary } = await withProgress(file, false, async (tally) => {
    const { values } = await readSample(file, { ...flags, tally }, check)
    return { values, dictionary: trainDictionary(toMessages(values), { size }) }
  })
  await saveWhole(destination, dictionary)
  if (destination === STDOUT) return
  const path = destination.path.replace(/[\\,:]/g, '\\$&')
  printNote(
    `wrote ${dictionary.length} bytes from ${values.length} messages; use ${codec},deflate:dictionary=${path},length-prefix`,
  )
}
