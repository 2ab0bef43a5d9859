import { stringifyExactly } from '@wirestack/codecs'
import { BATCH_BYTES } from '@wirestack/core'
import { decode as decodeStream } from 'wirestack'
import { readBytes } from './io/input.ts'
import { print, printBytes, printFault, safeJson } from './io/output.ts'
import { holds, isOverflow, OVERFLOW, toNotation } from './notation.ts'
import { holdsJson, wireStackFor } from './spec.ts'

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
        if (isJson && holds(value, isOverflow)) {
          const error = new Error(`a message holds ${OVERFLOW}`)
          if (!skips) throw error
          printFault(error)
          continue
        }
        const line = stringifyExactly(isJson ? value : toNotation(value)) as string
        text += `${process.stdout.isTTY ? safeJson(line) : line}\n`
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
    }
    decoder.end()
    await printReady()
  } finally {
    decoder.close()
  }
}
