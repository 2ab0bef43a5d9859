import { fileURLToPath } from 'node:url'
import { stringifyExactly } from '@wirestack/codecs'
import { printable, reason } from '@wirestack/core'
import { deflateEngine } from 'wirestack'
import { nameOf } from '../io/input.ts'
import { print, printNote, safeJson, saveFile } from '../io/output.ts'
import type { InputForm } from '../io/read-values.ts'
import { readSample } from '../io/sample.ts'
import { stackFor } from '../spec.ts'
import { advise } from './advice.ts'
import { fromSpec, usualContestants } from './contestants.ts'
import { toHtml } from './html.ts'
import { type Checked, checkRoundTrip, measure } from './measure.ts'
import { type Report, toText } from './report.ts'

interface BenchFlags {
  stack?: string[]
  link: number
  burst: number
  input?: InputForm
  json?: boolean
  html?: string
}

const SAMPLE_FILE: string = fileURLToPath(new URL('../../sample/earthquakes.jsonl', import.meta.url))
const SAMPLE_NAME: string = 'Bundled sample of USGS earthquake records (public domain, from vega-datasets)'

/** Rewrites one line of a terminal, and says nothing anywhere else. */
function showProgress(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`)
}

function checkUsualStacks(values: unknown[], burst: number): Checked[] {
  const check = (codec: 'json' | 'cbor'): Checked[] =>
    usualContestants(codec, values).map((contestant) => checkRoundTrip(contestant, burst))
  const checked = check('json')
  try {
    return [...checked, ...check('cbor')]
  } catch (error) {
    showProgress('')
    printNote(`leaving out CBOR: ${reason(error)}`)
    return checked
  }
}

async function run(file: string | undefined, { stack: specs, link, burst, input }: BenchFlags): Promise<Report> {
  // A misspelt spec is refused before a long input has been read.
  for (const spec of specs ?? []) stackFor(spec, false)
  const { values, read, isWholeFile } = await readSample(file ?? SAMPLE_FILE, input)
  const jsonBytes = values.reduce((sum: number, value) => sum + Buffer.byteLength(stringifyExactly(value) as string), 0)

  showProgress('Checking round trips')
  const checked = specs?.map((spec) => checkRoundTrip(fromSpec(spec, values), burst)) ?? checkUsualStacks(values, burst)
  const results = checked.map((contestant, i) => {
    showProgress(`Measuring ${i + 1} of ${checked.length}: ${contestant.spec}`)
    return measure(contestant, burst, jsonBytes, checked.length)
  })
  return {
    source: file === undefined ? SAMPLE_NAME : nameOf(file),
    engine: deflateEngine(),
    runtime: `Node ${process.versions.node}`,
    messages: values.length,
    messagesRead: read,
    isWholeFile,
    jsonBytesPerMessage: jsonBytes / values.length,
    burst,
    link,
    results,
    recommendation: advise(results, link),
  }
}

/** `wirestack bench`. */
export async function bench(file: string | undefined, flags: BenchFlags): Promise<void> {
  const report = await run(file, flags).finally(() => showProgress(''))
  await print(flags.json ? `${safeJson(JSON.stringify(report, undefined, 2))}\n` : toText(report))
  if (flags.html) await saveFile(flags.html, toHtml(report))
}
