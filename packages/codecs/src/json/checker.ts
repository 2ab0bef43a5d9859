import { isSpace } from '@wirestack/core'
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './syntax.ts'

// The states. Each is named for what may come next.
const VALUE: number = 0
const VALUE_OR_CLOSE: number = 1
const KEY: number = 2
const KEY_OR_CLOSE: number = 3
const KEY_COLON: number = 4
const COMMA_OR_CLOSE: number = 5
const STRING: number = 6
const ESCAPE: number = 7
const HEX_DIGIT: number = 8
const CONTINUATION: number = 9
const LITERAL: number = 10
const FIRST_DIGIT: number = 11
const FIRST_DECIMAL: number = 12
const EXPONENT_SIGN: number = 13
const FIRST_EXPONENT: number = 14
// In these four the number is already whole.
const AFTER_ZERO: number = 15
const DIGITS: number = 16
const DECIMALS: number = 17
const EXPONENT: number = 18
// And in these the scan is over.
const DONE: number = 19
const INVALID: number = 20
const DEEP: number = 21

const LITERALS: Record<number, string | undefined> = { 116: 'true', 102: 'false', 110: 'null' }
const NON_FINITE: Record<number, string | undefined> = { 78: 'NaN', 73: 'Infinity' }

/**
 * Checks one value against the whole grammar of RFC 8259, UTF-8 included, a byte at a time.
 * It remembers only the open brackets, so the parts of a document that nobody wants need not be kept.
 */
export class JsonChecker {
  readonly #maxDepth: number
  readonly #nonFinite: boolean
  /** The byte that closes each open container. */
  readonly #closers: number[] = []
  #state: number = VALUE
  #isKey: boolean = false
  #literal: string = ''
  /** How many more bytes the literal, escape or character needs, and the range of the next continuation byte. */
  #left: number = 0
  #low: number = 0
  #high: number = 0

  constructor(maxDepth: number, nonFinite: boolean) {
    this.#nonFinite = nonFinite
    this.#maxDepth = maxDepth
  }

  get outcome(): 'unfinished' | 'done' | 'invalid' | 'deep' {
    return this.#state < DONE ? 'unfinished' : this.#state === DONE ? 'done' : this.#state === DEEP ? 'deep' : 'invalid'
  }

  /** Checks `bytes` from `from`. It returns the place after the value, or of the faulty byte, or the end of `bytes`. */
  scan(bytes: Uint8Array, from: number): number {
    let state = this.#state
    let at = from
    for (; at < bytes.length && state < DONE; at++) {
      const byte = bytes[at]
      if (state === STRING) {
        if (byte === QUOTE || byte === BACKSLASH || byte < 0x20 || byte >= 0x80) state = this.#special(byte)
        continue
      }
      if (state >= AFTER_ZERO) {
        state = continueNumber(state, byte)
        if (state !== DONE) continue
        // This byte is not the number's, so it is looked at again.
        state = this.#afterValue()
        at--
      } else if (state > STRING) state = this.#inToken(state, byte)
      else if (!isSpace(byte)) state = this.#betweenTokens(state, byte)
    }
    this.#state = state
    return state > DONE ? at - 1 : at
  }

  #afterValue(): number {
    return this.#closers.length === 0 ? DONE : COMMA_OR_CLOSE
  }

  #betweenTokens(state: number, byte: number): number {
    const closers = this.#closers
    if (state === KEY_COLON) return byte === COLON ? VALUE : INVALID
    if (state !== VALUE && state !== KEY && byte === closers[closers.length - 1]) {
      closers.pop()
      return this.#afterValue()
    }
    if (state === COMMA_OR_CLOSE)
      return byte !== COMMA ? INVALID : closers[closers.length - 1] === CLOSE_ARRAY ? VALUE : KEY
    this.#isKey = state === KEY || state === KEY_OR_CLOSE
    if (byte === QUOTE) return STRING
    return this.#isKey ? INVALID : this.#beginValue(byte)
  }

  #beginValue(byte: number): number {
    if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      if (this.#closers.push(byte === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT) > this.#maxDepth) return DEEP
      return byte === OPEN_ARRAY ? VALUE_OR_CLOSE : KEY_OR_CLOSE
    }
    if (byte === 0x2d) return FIRST_DIGIT
    if (isDigit(byte)) return this.#inToken(FIRST_DIGIT, byte)
    return this.#beginLiteral(byte)
  }

  #beginLiteral(byte: number): number {
    this.#literal = LITERALS[byte] ?? (this.#nonFinite ? NON_FINITE[byte] : undefined) ?? ''
    this.#left = this.#literal.length - 1
    return this.#literal ? LITERAL : INVALID
  }

  /** A byte in a string that is not plain ASCII. */
  #special(byte: number): number {
    if (byte === QUOTE) return this.#isKey ? KEY_COLON : this.#afterValue()
    if (byte === BACKSLASH) return ESCAPE
    if (byte < 0xc2 || byte > 0xf4) return INVALID
    // RFC 3629 section 4: the second byte's range rules out overlong forms, surrogates and anything above U+10FFFF.
    this.#left = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3
    this.#low = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80
    this.#high = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf
    return CONTINUATION
  }

  #inToken(state: number, byte: number): number {
    switch (state) {
      case ESCAPE:
        this.#left = 4
        return byte === 0x75 ? HEX_DIGIT : '"\\/bfnrt'.includes(String.fromCharCode(byte)) ? STRING : INVALID
      case HEX_DIGIT:
        if (!isDigit(byte) && ((byte | 0x20) < 0x61 || (byte | 0x20) > 0x66)) return INVALID
        return --this.#left > 0 ? HEX_DIGIT : STRING
      case CONTINUATION:
        if (byte < this.#low || byte > this.#high) return INVALID
        this.#low = 0x80
        this.#high = 0xbf
        return --this.#left > 0 ? CONTINUATION : STRING
      case LITERAL:
        if (byte !== this.#literal.charCodeAt(this.#literal.length - this.#left)) return INVALID
        return --this.#left > 0 ? LITERAL : this.#afterValue()
      case FIRST_DIGIT:
        // The I of -Infinity.
        if (byte === 0x49) return this.#beginLiteral(byte)
        return byte === 0x30 ? AFTER_ZERO : isDigit(byte) ? DIGITS : INVALID
      case FIRST_DECIMAL:
        return isDigit(byte) ? DECIMALS : INVALID
      default:
        if (state === EXPONENT_SIGN && (byte === 0x2b || byte === 0x2d)) return FIRST_EXPONENT
        return isDigit(byte) ? EXPONENT : INVALID
    }
  }
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39
}

/** The state after `byte` in a number that is already whole, or `DONE` if the byte is not part of it. */
function continueNumber(state: number, byte: number): number {
  if (isDigit(byte) && state !== AFTER_ZERO) return state
  if (byte === 0x2e && state <= DIGITS) return FIRST_DECIMAL
  return (byte | 0x20) === 0x65 && state !== EXPONENT ? EXPONENT_SIGN : DONE
}
