// Our own deflate reader. The plain algorithm is this:
//
//   do:
//     read a block's header
//     if the block is stored, copy its bytes
//     otherwise take the fixed codes, or read the block's own, and then read symbols up to its end
//   until that block was final
//
// Input comes in pieces, so each line is a step, which names the next one when it is complete. A step that runs out of
// input or room keeps the whole items that it has read, and is taken again.
// The speed is in `symbols.ts` and `decode-table.ts`.

import { type ByteSink, EMPTY } from '@wirestack/core'
import type { Inflater } from '../engine.ts'
import { DYNAMIC, FIXED, STORED } from '../format.ts'
import { BitReader, STAGE_BYTES } from './bit-reader.ts'
import { type Codes, DynamicHeader, fixedCodes } from './codes.ts'
import { History } from './history.ts'
import { NEEDS_INPUT, NEEDS_ROOM, PROGRESS, type Status } from './status.ts'
import { readSymbols } from './symbols.ts'

/** How much input the first call of a stream looks at. A long chunk may hold many short streams. */
const FIRST_STAGE_BYTES: number = 2048

/** Reads raw deflate. It accepts and refuses what zlib does, and gives all the output before a fault. */
export class OwnInflater implements Inflater {
  finished: boolean = false
  hasMore: boolean = false
  readonly keepsOutputAtFault: boolean = true
  readonly #input: BitReader = new BitReader()
  readonly #output: History
  /** The step to take next. */
  #step: () => Status = this.#readBlockHeader
  #isFinal: boolean = false
  #storedLeft: number = 0
  #codes: Codes = fixedCodes()
  #dynamic: DynamicHeader | undefined
  #stageBytes: number = FIRST_STAGE_BYTES
  #fault: string | undefined

  constructor(dictionary: Uint8Array = EMPTY) {
    this.#output = new History(dictionary)
  }

  inflate(input: Uint8Array, output: ByteSink): number | string {
    if (this.finished || this.#fault) return this.#fault ?? 0
    const staged = input.length > this.#stageBytes ? input.subarray(0, this.#stageBytes) : input
    if (staged !== input) this.#stageBytes = Math.min(8 * this.#stageBytes, STAGE_BYTES)
    this.#input.open(staged)

    let status: Status = PROGRESS
    while (status === PROGRESS && !this.finished) status = this.#step()

    const hasOutput = this.#output.deliver(output)
    this.hasMore = status !== PROGRESS && status !== NEEDS_INPUT
    if (typeof status !== 'string') return this.#input.close(status === NEEDS_INPUT)
    this.#fault = status
    return hasOutput ? 0 : status
  }

  reset(): void {
    this.#input.reset()
    this.#output.reset()
    this.#step = this.#readBlockHeader
    this.#stageBytes = FIRST_STAGE_BYTES
    this.#fault = undefined
    this.finished = this.hasMore = false
  }

  close(): void {}

  /** Goes on to `next` if a step is complete. */
  #then(status: Status, next: () => Status): Status {
    if (status === PROGRESS) this.#step = next
    return status
  }

  #readBlockHeader(): Status {
    if (!this.#input.has(3)) return NEEDS_INPUT
    this.#isFinal = this.#input.take(1) === 1
    const type = this.#input.take(2)
    if (type === STORED) return this.#then(PROGRESS, this.#readStoredSize)
    if (type === DYNAMIC) return this.#then(PROGRESS, this.#readDynamicHeader)
    if (type !== FIXED) return 'invalid block type'
    this.#codes = fixedCodes()
    return this.#then(PROGRESS, this.#readSymbols)
  }

  #readStoredSize(): Status {
    this.#input.align()
    if (!this.#input.has(32)) return NEEDS_INPUT
    this.#storedLeft = this.#input.take(16)
    if (this.#input.take(16) !== (this.#storedLeft ^ 0xffff)) return 'invalid stored block lengths'
    return this.#storedLeft === 0 ? this.#thenNextBlock(PROGRESS) : this.#then(PROGRESS, this.#copyStored)
  }

  #copyStored(): Status {
    const bytes = this.#input.takeBytes(Math.min(this.#storedLeft, this.#output.room))
    this.#output.write(bytes)
    this.#storedLeft -= bytes.length
    return this.#thenNextBlock(this.#storedLeft === 0 ? PROGRESS : this.#input.has(8) ? NEEDS_ROOM : NEEDS_INPUT)
  }

  #readDynamicHeader(): Status {
    this.#dynamic ??= new DynamicHeader()
    this.#codes = this.#dynamic.codes
    return this.#then(this.#dynamic.readStart(this.#input), this.#readCodeLengths)
  }

  #readCodeLengths(): Status {
    return this.#then((this.#dynamic as DynamicHeader).readLengths(this.#input), this.#readSymbols)
  }

  #readSymbols(): Status {
    return this.#thenNextBlock(readSymbols(this.#input, this.#codes, this.#output))
  }

  /** If a block's last step is complete, goes on to the next block, or finishes. */
  #thenNextBlock(status: Status): Status {
    this.finished = status === PROGRESS && this.#isFinal
    return this.#then(status, this.#readBlockHeader)
  }
}
