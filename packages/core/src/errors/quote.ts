const QUOTED_BYTES: number = 24

/** Shows bytes from the wire in an error: short, and with nothing that a terminal or a log would act on. */
export function quote(bytes: Uint8Array): string {
  let text = ''
  for (const byte of bytes.subarray(0, QUOTED_BYTES)) {
    const char = String.fromCharCode(byte)
    if (/["\\\t\n\r]/.test(char)) text += JSON.stringify(char).slice(1, -1)
    else text += byte >= 0x20 && byte < 0x7f ? char : `\\x${hex(byte, 2)}`
  }
  return `"${text}"${bytes.length > QUOTED_BYTES ? '...' : ''}`
}

/** Escapes the control, format and separator characters in text that we did not write. */
export function printable(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${hex(char.codePointAt(0) as number, 2)}}`)
}

/** A non-negative integer in hexadecimal, padded to `digits`. */
export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0')
}

/** Names a caller's value in an error without printing its contents at length. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `"${printable(value.slice(0, 40))}"`
  if (Object(value) === value) return `a value of type ${Object.prototype.toString.call(value).slice(8, -1)}`
  return typeof value === 'bigint' && BigInt.asIntN(128, value) !== value ? 'a huge bigint' : String(value)
}

/** The text of anything thrown, safe to print. */
export function reason(thrown: unknown): string {
  return printable(thrown instanceof Error ? thrown.message.split('\n    ')[0] : String(thrown))
}
