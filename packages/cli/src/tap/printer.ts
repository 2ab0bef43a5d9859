import { createWriteStream } from 'node:fs'
import type { Writable } from 'node:stream'
import { BATCH_BYTES, Fifo } from '@wirestack/core'

interface Batch {
  text: string
  messages: number
}

/** Node writes to a Unix terminal synchronously, so a slow one, or Ctrl-S, would stop the forwarding too. */
function openOutput(): Writable {
  if (!process.stdout.isTTY || process.platform === 'win32') return process.stdout
  return createWriteStream('', { fd: 1, autoClose: false }).on('error', (error) => process.stdout.emit('error', error))
}

/** Writes to standard output a batch at a time. A stream would join all that waits, and hide a slow reader's progress. */
export class Printer {
  /** How many messages are in the text that has not been written. */
  unwrittenMessages: number = 0

  readonly #output: Writable = openOutput()
  /** The first is being written. */
  readonly #batches: Fifo<Batch> = new Fifo()
  readonly #onWritten: (chars: number) => void
  #last: Batch | undefined
  #onProgress: (() => void) | undefined

  constructor(onWritten: (chars: number) => void) {
    this.#onWritten = onWritten
  }

  print(text: string, messages: number): void {
    this.unwrittenMessages += messages
    if (this.#last && this.#batches.length > 1 && this.#last.text.length < BATCH_BYTES) {
      this.#last.text += text
      this.#last.messages += messages
      return
    }
    this.#last = { text, messages }
    this.#batches.push(this.#last)
    if (this.#batches.length === 1) this.#writeFirst()
  }

  /** Resolves when all has been written, or when the reader has taken nothing for `stallMs`. */
  finish(stallMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, stallMs)
      this.#onProgress = () => (this.#batches.length > 0 ? timer.refresh() : resolve())
      this.#onProgress()
    })
  }

  #writeFirst(): void {
    const { text, messages } = this.#batches.first as Batch
    this.#output.write(text, () => {
      this.#batches.shift()
      this.unwrittenMessages -= messages
      this.#onWritten(text.length)
      this.#onProgress?.()
      if (this.#batches.length > 0) this.#writeFirst()
    })
  }
}
