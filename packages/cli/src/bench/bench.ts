import { fileURLToPath } from 'node:url'
import { stringifyExactly } from '@wirestack/codecs'
import { printable, reason } from '@wirestack/core'
import { deflateEngine, encodeAll } from 'wirestack'
import {
  destinationOf,
  dictionarySource,
  inputSource,
  refuseOverwriting,
  refuseReportingInto,
  refuseWritingInto,
  STDOUT,
} from '../io/destination.ts'
import { nameOf } from '../io/input.ts'
import { printNote, safeJson } from '../io/output.ts'
import { saveWhole } from '../io/output-file.ts'
import type { InputFlags } from '../io/read-values.ts'
import { readSample } from '../io/sample.ts'
import { allowsNonFinite, dictionariesOf, isAvailable, stackFor } from '../spec.ts'
import { advise } from './advice.ts'
import { fromSpec, usualContestants } from './contestants.ts'
import { toHtml } from './html.ts'
import { type Checked, checkRoundTrip, measure } from './measure.ts'
import type { Report } from './report.ts'
import { toText } from './text.ts'

interface BenchFlags extends InputFlags {
  stack?: string[]
  link: number
  burst: number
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

async function run(file: string | undefined, flags: BenchFlags): Promise<Report> {
  const { stack: specs, link, burst } = flags
  const layers = (specs ?? ['json,length-prefix']).map((spec) => stackFor(spec, true))
  const { values, read, isWholeFile } = await readSample(
    file ?? SAMPLE_FILE,
    { ...flags, nonFinite: specs?.some(allowsNonFinite) },
    (value) => layers.map((layer) => encodeAll(layer, [value])),
  )
  const jsonBytes = values.reduce((sum: number, value) => sum + Buffer.byteLength(stringifyExactly(value) as string), 0)

  showProgress('Checking round trips')
  const checked = specs?.map((spec) => checkRoundTrip(fromSpec(spec, values), burst)) ?? checkUsualStacks(values, burst)
  let shown = ''
  const { results, rounds } = measure(checked, burst, jsonBytes, (shareDone) => {
    const text = `Timing ${checked.length} stacks: ${Math.floor(shareDone * 100)}%`
    if (text !== shown) showProgress(text)
    shown = text
  })
  return {
    source: file === undefined ? SAMPLE_NAME : nameOf(file),
    engine: deflateEngine(),
    runtime: `Node ${process.versions.node}`,
    hasZstd: isAvailable('zstd'),
    messages: values.length,
    messagesRead: read,
    isWholeFile,
    jsonBytesPerMessage: jsonBytes / values.length,
    burst,
    link,
    rounds,
    results,
    recommendation: advise(results, link),
  }
}

/** `wirestack bench`. */
export async function bench(file: string | undefined, flags: BenchFlags): Promise<void> {
  const { html, stack: specs = [] } = flags
  // A misspelt spec is refused before a long input has been read.
  for (const spec of specs) fromSpec(spec, [])
  const input = inputSource(file ?? SAMPLE_FILE)
  const sources = [input, ...specs.flatMap(dictionariesOf).map(dictionarySource)]
  refuseWritingInto(STDOUT, sources)
  if (html && html !== '-') refuseOverwriting('--html', html, sources)
  if (flags.skipBad) refuseReportingInto(input)
  const report = await run(file, flags).finally(() => showProgress(''))
  const columns = (process.stdout.isTTY && process.stdout.columns) || Infinity
  const text = flags.json ? `${safeJson(JSON.stringify(report, undefined, 2))}\n` : toText(report, columns)
  await saveWhole(STDOUT, text)
  // A page that cannot be written does not cost the report.
  if (html) await saveWhole(destinationOf('--html', html, input), toHtml(report))
}
