import { once } from 'node:events'
import { stringifyExactly } from '@wirestack/codecs'
import { BATCH_BYTES, reason, stackOf } from '@wirestack/core'
import { decode as decodeStream, WireError } from 'wirestack'
import { readBytes } from './io/input.ts'
import { describeFault, print, printBytes, printFault, safeJson } from './io/output.ts'
import { holds, isOverflow, OVERFLOW, toNotation } from './notation.ts'
import { holdsJson, skippingOversize, wireStackFor } from './spec.ts'

function toLine(value: unknown, isJson: boolean): string {
  if (isJson && holds(value, isOverflow)) throw new Error(`a message holds ${OVERFLOW}`)
  const line = stringifyExactly(isJson ? value : toNotation(value)) as string
  return `${process.stdout.isTTY ? safeJson(line) : line}\n`
}

/** A fault on the first line, with the spec to use if the file's `start` shows that it is not laid out in such lines. */
function withAdvice(error: unknown, start: string): unknown {
  if (!(error instanceof WireError) || error.line !== 1) return error
  if (/^[^\0\n]*\r[^\n]/.test(start)) return `${describeFault(error)}; if its lines end with CR, use lines:cr`
  if (!/^\s*[[{]\r?\n/.test(start)) return error
  return `${describeFault(error)}; for JSON that spans lines, use json-values, or json-items for the items of an array`
}

/** `wirestack decode`. A stack that gives a stream, such as `deflate:gzip`, prints its bytes as they are. */
export async function decode(
  spec: string,
  file: string | undefined,
  { skipBad }: { skipBad?: boolean },
): Promise<void> {
  const layer = wireStackFor(spec)
  if (layer.above === 'stream') return printBytes(decodeStream(layer, readBytes(file)) as AsyncIterable<Uint8Array>)

  const isJson = holdsJson(spec)
  const skips = skipBad || /:(resync=true|oversize=skip)/.test(spec)
  const decoder = stackOf('decode', skipBad ? skippingOversize(layer) : layer).decoder({
    onBadMessage: skips ? printFault : undefined,
  })

  async function printReady(): Promise<void> {
    let text = ''
    try {
      for (const value of decoder) {
        try {
          text += toLine(value, isJson)
        } catch (error) {
          const fault = decoder.lineNumber ? new Error(`line ${decoder.lineNumber}: ${reason(error)}`) : error
          if (!skips) throw fault
          printFault(fault)
        }
        if (text.length < BATCH_BYTES) continue
        await print(text)
        text = ''
      }
    } finally {
      await print(text)
    }
  }

  let start: string | undefined
  try {
    for await (const chunk of readBytes(file)) {
      start ??= new TextDecoder().decode(chunk)
      decoder.write(chunk)
      await printReady()
      if (decoder.streamEnded) return
      if (process.stderr.writableNeedDrain) await once(process.stderr, 'drain')
    }
    decoder.end()
    await printReady()
  } catch (error) {
    throw layer.name === 'json,lines' ? withAdvice(error, start ?? '') : error
  } finally {
    decoder.close()
  }
}
