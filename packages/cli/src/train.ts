import { resolve } from 'node:path'
import { encodeAll, trainDictionary } from 'wirestack'
import { print, printNote, saveFile } from './io/output.ts'
import type { InputForm } from './io/read-values.ts'
import { readSample } from './io/sample.ts'
import { fromNotation } from './notation.ts'
import { stackFor } from './spec.ts'

interface TrainFlags {
  size: number
  codec: string
  input?: InputForm
  output?: string
}

/** `wirestack train`. */
export async function train(file: string | undefined, { size, codec, input, output }: TrainFlags): Promise<void> {
  if (!output && process.stdout.isTTY)
    throw new Error('a dictionary is binary, so it will not go to a terminal; give --output FILE')
  if (file && output && resolve(file) === resolve(output)) throw new Error(`--output would overwrite ${file}`)
  const { values } = await readSample(file, input)
  const messages = encodeAll(
    stackFor(codec, true),
    codec === 'cbor' ? values.map(fromNotation) : values,
  ) as Uint8Array[]
  const dictionary = trainDictionary(messages, { size })
  if (!output) return print(dictionary)
  await saveFile(output, dictionary)
  const path = output.replace(/[\\,:]/g, '\\$&')
  printNote(
    `wrote ${dictionary.length} bytes from ${values.length} messages; use ${codec},deflate:dictionary=${path},length-prefix`,
  )
}
