import { guessProtocol, printable } from '@wirestack/core'
import { inputSource, refuseWritingInto, STDOUT } from '../io/destination.ts'
import { type Chunks, nameOf, peek, readBytes } from '../io/input.ts'
import { safeJson } from '../io/output.ts'
import { saveWhole } from '../io/output-file.ts'
import { type FaultRecord, faultView, hexView, recordOf } from './fault.ts'
import { compressionOf } from './guesses.ts'
import { disguiseOf, noteOn, obstacleIn } from './obstacles.ts'
import { oversizeIn } from './oversize.ts'
import { type Guess, Probe, specOf } from './probe.ts'
import { hasArbitraryLengths, NARROW_LENGTH } from './score.ts'
import { search } from './search.ts'
import { SEARCH_BYTES } from './trial.ts'

/** What `wirestack inspect` found. `--json` prints it as it is. */
interface Findings {
  /** The spec that fits best, or null if none does, and the others that fit as well. */
  spec: string | null
  alternatives: string[]
  messages: number
  badMessages: number
  sizes: { min: number; mean: number; max: number } | null
  fault: FaultRecord | null
  /** What keeps the answer from being better, or null. */
  note: string | null
}

/** `lines` reads both endings, but an answer should have the capture's own. */
function exactSpec({ guess, good, explained, sizes }: Probe): string {
  const isCrlf = guess.framer === 'lines' && explained - sizes.total > 1.5 * good
  return specOf(isCrlf ? { ...guess, framer: 'lines:crlf' } : guess)
}

function findingsOf(probe: Probe | undefined, alternatives: string[], note: string | null): Findings {
  const { good = 0, bad = 0, sizes, fault } = probe ?? {}
  return {
    spec: probe ? exactSpec(probe) : null,
    alternatives,
    messages: good,
    badMessages: bad,
    sizes: sizes && good > 0 ? { min: sizes.min, mean: Math.round(sizes.total / good), max: sizes.max } : null,
    fault: fault ? recordOf(fault) : null,
    note,
  }
}

function describeFindings({ spec, alternatives, messages, badMessages, sizes, fault, note }: Findings): string[] {
  return [
    `Spec:      ${spec}`,
    ...(alternatives.length > 0 ? [`Several specs fit these bytes. The others: ${alternatives.join('  ')}`] : []),
    sizes
      ? `Messages:  ${messages}${badMessages > 0 ? `, and ${badMessages} bad` : ''}\nSizes:     ${sizes.min} to ${sizes.max} bytes, ${sizes.mean} on average`
      : 'Messages:  none found; the inflated bytes fit no known framing',
    ...(fault
      ? [`Fault:     ${fault.code} ${printable(fault.message)}`, ...faultView(fault, 'capture')]
      : ['Fault:     none']),
    ...(note ? [`Note:      ${note}`] : []),
  ]
}

/**
 * Reads a whole capture with a guess, unless that shows the guess to be chance. The answer is then the compression alone,
 * if there is one, which is read in the same pass.
 */
async function confirm(guess: Guess | undefined, head: Uint8Array, chunks: Chunks): Promise<Probe | undefined> {
  const mayBeChance = !guess || NARROW_LENGTH.test(guess.framer)
  const outer = guess?.outer || compressionOf(head)
  const guesses = [guess ?? [], mayBeChance && outer ? { inner: '', framer: '', outer } : []].flat()
  const probes = guesses.map((each) => new Probe(each))
  for await (const chunk of chunks) {
    if (probes.every((probe) => probe.isStopped)) break
    for (const probe of probes) probe.feed(chunk)
  }
  for (const probe of probes) probe.feed(undefined)
  return probes.find((probe) => !hasArbitraryLengths(probe))
}

/** False for a guess that found no messages, or only text or bytes before a fault, as it could inside one long message. */
function isConvincing(probe: Probe | undefined): boolean {
  return probe !== undefined && probe.good > 0 && !(probe.fault && /^(text|bytes)$/.test(probe.guess.inner))
}

/** `wirestack inspect`. It searches the start of the capture, then reads all of it with the spec that fits best. */
export async function inspect(file: string | undefined, flags: { json?: boolean }): Promise<void> {
  refuseWritingInto(STDOUT, [inputSource(file)])
  const { head, isAll, chunks } = await peek(readBytes(file), (_chunk, size) => size >= SEARCH_BYTES)
  if (head.length === 0) throw new Error(`${nameOf(file)} is empty`)
  const obstacle = obstacleIn(head)
  const [guess, ...others] = obstacle ? [] : search({ head, isAll })
  const best = obstacle ? undefined : await confirm(guess, head, chunks)
  const oversize = obstacle || isConvincing(best) ? undefined : oversizeIn({ head, isAll })
  // A signature counts for more than a framing that fits only up to a fault, or than lengths, which may fit by chance.
  const isFramed = best?.good && !best.fault && !best.guess.framer.startsWith('length-prefix')
  const disguise = isFramed ? undefined : disguiseOf('the capture', head)
  const probe = disguise || (oversize && (best?.good || best?.guess !== guess)) ? undefined : best

  const note = disguise ?? obstacle ?? oversize ?? noteOn(probe, head)
  const findings = findingsOf(probe, probe && probe.guess === guess ? others.map(specOf) : [], note ?? null)
  const lines = probe
    ? describeFindings(findings)
    : [
        `No known stack fits: ${findings.note ?? guessProtocol(head.subarray(0, 16))}.`,
        ...hexView(head.subarray(0, 48), 0),
      ]
  await saveWhole(STDOUT, `${flags.json ? safeJson(JSON.stringify(findings, undefined, 2)) : lines.join('\n')}\n`)
  if (!probe || probe.fault) process.exitCode = 1
}
