import { BATCH_BYTES, reason, stackOf } from '@wirestack/core'
import { decode as decodeStream, type Layer } from 'wirestack'
import { LayoutAdvice } from './decode-advice.ts'
import { convert } from './io/convert.ts'
import { type Chunks, readBytes } from './io/input.ts'
import { notesWritten, type Output, printFault, safeJson, writeBytes } from './io/output.ts'
import type { Tally } from './io/tally.ts'
import { toJsonText } from './notation.ts'
import { dictionariesOf, holdsJson, skippingOversize, wireStackFor } from './spec.ts'

interface DecodeFlags {
  skipBad?: boolean
  output?: string
}

function skipsBad(spec: string, skipBad: boolean | undefined): boolean {
  return skipBad || /:(resync=true|oversize=skip)/.test(spec)
}

/** Writes the values in `chunks` as JSON Lines. */
async function writeLines(
  spec: string,
  layer: Layer,
  chunks: Chunks,
  { skipBad }: DecodeFlags,
  output: Output,
  tally: Tally,
): Promise<void> {
  const isJson = holdsJson(spec)
  const skips = skipsBad(spec, skipBad)
  const advice = new LayoutAdvice(layer)
  const decoder = stackOf('decode', skipBad ? skippingOversize(layer) : layer).decoder({
    onBadMessage: skips ? (error) => printFault(advice.explain(error)) : undefined,
  })

  async function writeReady(): Promise<void> {
    let text = ''
    try {
      for (const value of decoder) {
        try {
          const line = toJsonText(value, isJson)
          text += `${output.isTerminal ? safeJson(line) : line}\n`
        } catch (error) {
          const fault = decoder.lineNumber ? new Error(`line ${decoder.lineNumber}: ${reason(error)}`) : error
          if (!skips) throw fault
          printFault(fault)
        }
        if (text.length < BATCH_BYTES) continue
        await output.write(text)
        text = ''
      }
    } finally {
      tally.messages = decoder.index
      await output.write(text)
    }
  }

  try {
    for await (const chunk of chunks) {
      if (decoder.index === 0 && (decoder.lineNumber ?? 0) <= 1) advice.keep(chunk)
      decoder.write(chunk)
      await writeReady()
      if (decoder.streamEnded) return
      await notesWritten()
    }
    decoder.end()
    await writeReady()
  } catch (error) {
    throw advice.explain(error)
  } finally {
    decoder.close()
  }
}

/** `wirestack decode`. A stack that gives a stream, such as `deflate:gzip`, prints its bytes as they are. */
export async function decode(spec: string, file: string | undefined, flags: DecodeFlags): Promise<void> {
  const layer = wireStackFor(spec)
  const skips = skipsBad(spec, flags.skipBad)
  await convert({ file, dictionaries: dictionariesOf(spec), path: flags.output, skips }, (output, tally) => {
    const chunks = readBytes(file, tally)
    if (layer.above === 'stream') return writeBytes(output, decodeStream(layer, chunks) as Chunks)
    return writeLines(spec, layer, chunks, flags, output, tally)
  })
}
