import {
  type ByteInput,
  guessProtocol,
  type HintedDetails,
  NOT_YET,
  type ReaderContext,
  type StreamReader,
  type WireError,
} from '@wirestack/core'
import { tooDeep } from '../depth.ts'
import { JsonChecker } from './checker.ts'
import { type ItemRun, parseRun } from './item-run.ts'
import { decodeJson, type JsonSettings, NON_FINITE_HINT } from './json-text.ts'
import { NearestMiss, parsePointer } from './pointer.ts'
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE, skipSpace } from './syntax.ts'
import { SKIPPED, ValueReader } from './value-reader.ts'

/** The options of `jsonItems`, checked and complete. */
export interface ItemsSettings extends JsonSettings {
  readonly mustMatch: boolean
  readonly paths: boolean
}

/** A step of the walk. It yields items, and `NOT_YET` whenever it needs more input. */
type Walk<Result = void> = Generator<unknown, Result>

/**
 * Walks one document by recursive descent, along the pointer only. Values off the pointer go to the checker, which
 * keeps nothing, and the items at its end go to `JSON.parse`.
 */
export class ItemsReader implements StreamReader<unknown> {
  readonly #pointer: string
  readonly #tokens: string[]
  readonly #context: ReaderContext
  readonly #settings: ItemsSettings
  readonly #values: ValueReader
  readonly #miss: NearestMiss = new NearestMiss()
  /** True once the pointer has matched, or if it need not. */
  #matched: boolean
  #walk: Walk | undefined
  /** The key or index of the current member at each level. Entries beyond the current depth are stale. */
  readonly #path: (string | number)[] = []
  /** The values of the current run, their bounds from the stream offset `#runOffset`, and how many have been given. */
  #run: ItemRun = { values: [], bounds: [] }
  #runOffset: number = 0
  #given: number = 0

  constructor(pointer: string, settings: ItemsSettings, context: ReaderContext) {
    this.#pointer = pointer
    this.#matched = !settings.mustMatch
    this.#tokens = parsePointer(pointer)
    this.#context = context
    this.#settings = settings
    this.#values = new ValueReader(context, settings)
  }

  read(input: ByteInput): unknown {
    if (this.#given < this.#run.values.length) return this.#nextOfRun(input)
    this.#walk ??= this.#document(input)
    const step = this.#walk.next()
    return step.done ? NOT_YET : step.value
  }

  *#document(input: ByteInput): Walk {
    yield* this.#value(input, 0)
    if (!this.#matched) {
      throw this.#context.error('BAD_MESSAGE', 'document', this.#miss.explain(this.#pointer), { offset: 0 })
    }
    while (!skipSpace(input)) yield NOT_YET
    throw this.#context.error(
      'TRAILING_DATA',
      'data',
      `follows the document; ${guessProtocol(input.peek(32), 'JSON text')}`,
    )
  }

  /** A value that the first `level` tokens of the pointer lead to. */
  *#value(input: ByteInput, level: number): Walk {
    const first = yield* this.#peek(input)
    const isTarget = level === this.#tokens.length
    this.#matched ||= isTarget
    if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
      if (level >= this.#settings.maxDepth) throw tooDeep(this.#context, this.#settings.maxDepth)
      input.skip(1)
      yield* first === OPEN_ARRAY ? this.#array(input, level) : this.#object(input, level)
    } else if (isTarget) yield* this.#item(input, level)
    else {
      this.#miss.note(level, 'neither an object nor an array')
      if (level > 0) yield* this.#skip(input, level)
      // Only the end of the input can finish a number that is the whole document, and the checker never sees that.
      else while (this.#values.read(input, 0) === NOT_YET) yield NOT_YET
    }
  }

  *#array(input: ByteInput, level: number): Walk {
    const token = this.#tokens[level] as string | undefined
    let index = 0
    for (; yield* this.#hasMember(input, index, CLOSE_ARRAY); index++) {
      this.#path[level] = index
      if (token === undefined && this.#beginRun(input, level + 1)) {
        // `read` gives the rest of a run before the walk resumes.
        yield this.#nextOfRun(input)
        index += this.#given - 1
      } else if (token === undefined) yield* this.#item(input, level + 1)
      else if (token === '*' || token === String(index)) yield* this.#value(input, level + 1)
      else yield* this.#skip(input, level + 1)
    }
    this.#miss.note(level, `an array of ${index} items`)
  }

  *#object(input: ByteInput, level: number): Walk {
    const token = this.#tokens[level] as string | undefined
    this.#miss.note(level, 'an empty object')
    for (let index = 0; yield* this.#hasMember(input, index, CLOSE_OBJECT); index++) {
      const key = yield* this.#key(input, level + 1)
      if (key === undefined) {
        yield* this.#skip(input, level + 1)
        continue
      }
      this.#path[level] = key
      if (!this.#matched) this.#miss.note(level, { key })
      if (token === undefined) yield* this.#item(input, level + 1, key)
      else if (token === '*' || token === key) yield* this.#value(input, level + 1)
      else yield* this.#skip(input, level + 1)
    }
  }

  /** Moves to the start of a container's next member, or past its end. */
  *#hasMember(input: ByteInput, index: number, closer: number): Walk<boolean> {
    const byte = yield* this.#peek(input)
    if (byte !== closer && index === 0) return true
    if (byte !== closer && byte !== COMMA) throw this.#unexpected(input, `"," or "${String.fromCharCode(closer)}"`)
    input.skip(1)
    if (byte === COMMA) yield* this.#peek(input)
    return byte === COMMA
  }

  /** Reads a key and its colon, and moves to the start of the value. An oversize key that was skipped is `undefined`. */
  *#key(input: ByteInput, depth: number): Walk<string | undefined> {
    if (input.bytes[input.start] !== QUOTE) throw this.#unexpected(input, 'a key')
    let size = this.#values.measure(input, depth)
    for (; size === NOT_YET; size = this.#values.measure(input, depth)) yield NOT_YET
    const key = size === SKIPPED ? undefined : (decodeJson(this.#context, input.peek(size), this.#settings) as string)
    if (size !== SKIPPED) input.skip(size)
    if ((yield* this.#peek(input)) !== COLON) throw this.#unexpected(input, '":"')
    input.skip(1)
    yield* this.#peek(input)
    return key
  }

  *#item(input: ByteInput, depth: number, key?: string): Walk {
    let value = this.#values.read(input, depth)
    for (; value === NOT_YET; value = this.#values.read(input, depth)) yield NOT_YET
    if (value === SKIPPED) return
    if (this.#settings.paths) yield { path: this.#path.slice(0, depth), value }
    else yield key === undefined ? value : [key, value]
  }

  *#skip(input: ByteInput, depth: number): Walk {
    const checker = new JsonChecker(this.#settings.maxDepth - depth, this.#settings.nonFinite)
    for (;;) {
      input.skip(checker.scan(input.bytes, input.start) - input.start)
      if (checker.outcome === 'done') return
      if (checker.outcome === 'deep') throw tooDeep(this.#context, this.#settings.maxDepth)
      if (checker.outcome === 'invalid') throw this.#unexpected(input, 'valid JSON')
      yield this.#wait(input)
    }
  }

  /** Moves to the next byte that is not white space, and gives it. */
  *#peek(input: ByteInput): Walk<number> {
    while (!skipSpace(input)) yield this.#wait(input)
    return input.bytes[input.start]
  }

  #beginRun(input: ByteInput, depth: number): boolean {
    // The elements of a run that failed are read one by one, and not tried as a run again.
    if (this.#settings.bigint || input.offset < this.#runOffset + (this.#run.bounds.at(-1) ?? 0)) return false
    this.#run = parseRun(this.#context, input, depth, this.#settings)
    this.#runOffset = input.offset
    this.#given = 0
    return this.#run.values.length > 0
  }

  #nextOfRun(input: ByteInput): unknown {
    const { values, bounds } = this.#run
    const i = this.#given++
    input.skip(this.#runOffset + bounds[2 * i] - input.offset)
    input.skip(bounds[2 * i + 1] - bounds[2 * i])
    if (!this.#settings.paths) return values[i]
    const level = this.#tokens.length
    return { path: [...this.#path.slice(0, level), (this.#path[level] as number) + i], value: values[i] }
  }

  #wait(input: ByteInput): typeof NOT_YET {
    if (input.ended) throw this.#context.error('TRUNCATED', 'document', 'ends before it is complete')
    return NOT_YET
  }

  #unexpected(input: ByteInput, expected: string): WireError {
    const found = input.peek(32)
    const isNonFinite = !this.#settings.nonFinite && /^(NaN|Infinity)/.test(String.fromCharCode(...found))
    const hint = isNonFinite ? NON_FINITE_HINT : guessProtocol(found, 'JSON text')
    return this.#context.error('BAD_FRAME', 'text', `should be ${expected}`, { hint } as HintedDetails)
  }
}
