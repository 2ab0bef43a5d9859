import { once } from 'node:events'
import { stringifyExactly } from '@wirestack/codecs'
import { BATCH_BYTES, stackOf, WireError } from '@wirestack/core'
import { decode as decodeStream } from 'wirestack'
import { readBytes } from './io/input.ts'
import { describeFault, print, printBytes, printFault, safeJson } from './io/output.ts'
import { TextPlace } from './io/text-place.ts'
import { holds, isOverflow, OVERFLOW, toNotation } from './notation.ts'
import { framerIndex, holdsJson, layerSpecs, wireStackFor } from './spec.ts'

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
  const skips = skipBad || /:(resync=true|oversize=skip)/.test(spec)
  const framer = framerIndex(layer)
  const place = new TextPlace(layerSpecs(spec)[framer])
  const decoder = stackOf('decode', place.below(layer, framer + 1)).decoder({
    onBadMessage: skips ? report : undefined,
  })
  let isFirstFault = true

  function report(error: unknown): void {
    const depth = error instanceof WireError ? layer.name.split(',').indexOf(error.layer) : 0
    const offset = depth === framer ? (error as WireError).offset : decoder.messageOffset
    const line = depth <= framer && offset !== undefined ? place.lineAt(offset) : undefined
    const advice = isFirstFault && place.advice
    isFirstFault = false
    printFault(`${describeFault(error, line)}${advice ? `; ${advice}` : ''}`)
  }

  /** False after a fault that ends the stream. */
  async function printReady(): Promise<boolean> {
    let text = ''
    try {
      for (const value of decoder) {
        try {
          text += toLine(value, isJson)
        } catch (error) {
          if (!skips) throw error
          report(error)
        }
        if (text.length < BATCH_BYTES) continue
        await print(text)
        text = ''
      }
    } catch (error) {
      await print(text)
      report(error)
      return false
    }
    await print(text)
    return true
  }

  try {
    for await (const chunk of readBytes(file)) {
      decoder.write(chunk)
      if (!(await printReady())) return
      if (process.stderr.writableNeedDrain) await once(process.stderr, 'drain')
    }
    decoder.end()
    await printReady()
  } finally {
    decoder.close()
  }
}
