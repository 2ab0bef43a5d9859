// Our own deflate reader. The plain algorithm is this:
//
//   do:
//     read a block's header
//     if the block is stored, copy its bytes
//     otherwise take the fixed codes, or read the block's own, and then read symbols up to its end
//   until that block was final
//
// Input comes in pieces, so each line is a state, and a step either completes or leaves the state as it found it, with
// whatever whole items it has read. The speed is in `symbols.ts` and `decode-table.ts`.

import { type ByteSink, EMPTY } from '@wirestack/core'
import type { Inflater } from '../engine.ts'
import { DYNAMIC, FIXED, STORED } from '../format.ts'
import { BitReader, STAGE_BYTES } from './bit-reader.ts'
import { type Codes, DynamicHeader, fixedCodes } from './codes.ts'
import { History } from './history.ts'
import { NEEDS_INPUT, NEEDS_ROOM, PROGRESS, type Status } from './status.ts'
import { readSymbols } from './symbols.ts'

type State = 'block' | 'stored size' | 'stored bytes' | 'dynamic header' | 'code lengths' | 'symbols'

/** How much input the first call of a stream looks at. A long chunk may hold many short streams. */
const FIRST_STAGE_BYTES: number = 2048

/** Reads raw deflate. It accepts and refuses what zlib does, and gives all the output before a fault. */
export class OwnInflater implements Inflater {
  finished: boolean = false
  hasMore: boolean = false
  readonly keepsOutputAtFault: boolean = true
  readonly #input: BitReader = new BitReader()
  readonly #output: History
  #state: State = 'block'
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
    this.#state = 'block'
    this.#stageBytes = FIRST_STAGE_BYTES
    this.#fault = undefined
    this.finished = this.hasMore = false
  }

  close(): void {}

  #step(): Status {
    const input = this.#input
    switch (this.#state) {
      case 'block':
        return this.#readBlockHeader()
      case 'symbols':
        return this.#endBlock(readSymbols(input, this.#codes, this.#output))
      case 'stored size':
        return this.#advance(this.#readStoredSize(), 'stored bytes')
      case 'stored bytes':
        return this.#endBlock(this.#copyStored())
      case 'dynamic header':
        return this.#advance((this.#dynamic as DynamicHeader).readStart(input), 'code lengths')
      default:
        return this.#advance((this.#dynamic as DynamicHeader).readLengths(input), 'symbols')
    }
  }

  #advance(status: Status, next: State): Status {
    if (status === PROGRESS) this.#state = next
    return status
  }

  #endBlock(status: Status): Status {
    this.finished = status === PROGRESS && this.#isFinal
    return this.#advance(status, 'block')
  }

  #readBlockHeader(): Status {
    if (!this.#input.has(3)) return NEEDS_INPUT
    const header = this.#input.take(3)
    const type = header >> 1
    this.#isFinal = (header & 1) === 1
    if (type === STORED) return this.#advance(PROGRESS, 'stored size')
    if (type === FIXED) {
      this.#codes = fixedCodes()
      return this.#advance(PROGRESS, 'symbols')
    }
    if (type !== DYNAMIC) return 'invalid block type'
    this.#dynamic ??= new DynamicHeader()
    this.#codes = this.#dynamic.codes
    return this.#advance(PROGRESS, 'dynamic header')
  }

  #readStoredSize(): Status {
    const input = this.#input
    input.align()
    if (!input.has(32)) return NEEDS_INPUT
    this.#storedLeft = input.take(16)
    return input.take(16) === (this.#storedLeft ^ 0xffff) ? PROGRESS : 'invalid stored block lengths'
  }

  #copyStored(): Status {
    if (this.#storedLeft === 0) return PROGRESS
    const output = this.#output
    const bytes = this.#input.takeBytes(Math.min(this.#storedLeft, output.room))
    output.write(bytes)
    this.#storedLeft -= bytes.length
    return this.#storedLeft === 0 ? PROGRESS : this.#input.has(8) ? NEEDS_ROOM : NEEDS_INPUT
  }
}
