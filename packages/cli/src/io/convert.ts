import {
  destinationOf,
  dictionarySource,
  inputSource,
  refuseOverwriting,
  refuseReportingInto,
  refuseWritingInto,
} from './destination.ts'
import { isSameFile } from './file-identity.ts'
import { type Output, STANDARD_OUTPUT } from './output.ts'
import { writeOutput } from './output-file.ts'
import { withProgress } from './progress.ts'
import type { Tally } from './tally.ts'

/** The files of a command that turns its input into output. */
export interface Conversion {
  file: string | undefined
  /** The files that its spec names. */
  dictionaries: string[]
  /** The value of `--output`. */
  path: string | undefined
  /** True if it reports bad messages and goes on. */
  skips: boolean
}

/** Runs such a command, with its progress. Its output may replace its input, and may harm nothing else that it reads. */
export async function convert(
  { file, dictionaries, path, skips }: Conversion,
  work: (output: Output, tally: Tally) => Promise<void>,
): Promise<void> {
  const input = inputSource(file)
  const others = dictionaries.map(dictionarySource)
  const destination = destinationOf('--output', path, input)
  const isFile = destination.kind === 'file'
  if (isFile) refuseOverwriting('--output', destination.path, others)
  refuseWritingInto(destination, [input, ...others])
  if (skips) refuseReportingInto(input)
  await writeOutput(destination, isFile && isSameFile(destination.path, input.file), (output) =>
    withProgress(file, output === STANDARD_OUTPUT || output.isTerminal, (tally) => work(output, tally)),
  )
}
