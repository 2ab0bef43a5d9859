import { once } from 'node:events'
import { stringifyExactly } from '@wirestack/codecs'
import { BATCH_BYTES } from '@wirestack/core'
import { decode as decodeStream } from 'wirestack'
import { readBytes } from './io/input.ts'
import { print, printBytes, printFault, safeJson } from './io/output.ts'
import { holds, isOverflow, OVERFLOW, toNotation } from './notation.ts'
import { holdsJson, wireStackFor } from './spec.ts'

function toLine(value: unknown, isJson: boolean): string {
  if (isJson && holds(value, isOverflow)) throw new Error(`a message holds ${OVERFLOW}`)
  const line = stringifyExactly(isJson ? value : toNotation(value)) as string
  return `${process.stdout.isTTY ? safeJson(line) : line}\n`
}

/** `wirestack decode`. A stack that gives a stream, such as `deflate:gzip`, prints its bytes as they are. */
export async function decode(
  spec: string,
  file: string | undefined,
  { skipBad }: { skipBad?: boolean },
): Promise<void> {
  const layer = wireStackFor(spec)
  if (layer.above === 'stream') return printBytes(decodeStream(layer, readBytes(file)) as AsyncIterable<Uint8Array>)

  const isJson = holdsJson(layer)
  const skips = skipBad || spec.includes(':resync=true')
  const decoder = layer.decoder({ onBadMessage: skips ? printFault : undefined })

  async function printReady(): Promise<void> {
    let text = ''
    try {
      for (const value of decoder) {
        try {
          text += toLine(value, isJson)
        } catch (error) {
          if (!skips) throw error
          printFault(error)
        }
        if (text.length < BATCH_BYTES) continue
        await print(text)
        text = ''
      }
    } finally {
      await print(text)
    }
  }

  try {
    for await (const chunk of readBytes(file)) {
      decoder.write(chunk)
      await printReady()
      if (process.stderr.writableNeedDrain) await once(process.stderr, 'drain')
    }
    decoder.end()
    await printReady()
  } finally {
    decoder.close()
  }
}
