// What keeps a capture from being read, where that is plain to see.

import { isUtf8 } from 'node:buffer'
import { formatOf, unreadableAs } from '@wirestack/compression'
import { isSpace } from '@wirestack/core'
import { NO_ZSTD, utf16Of } from '../io/plain-text.ts'
import { isAvailable } from '../spec.ts'
import type { Probe } from './probe.ts'

function isUnreadableZstd(head: Uint8Array): boolean {
  return formatOf(head) === 'zstd' && !isAvailable('zstd')
}

/** What `subject`, which starts with `head`, looks like and what to do about it, if the signatures know. */
export function disguiseOf(subject: string, head: Uint8Array): string | undefined {
  const unreadable = unreadableAs(head)
  return unreadable && `${subject} looks like ${unreadable.what}; ${unreadable.remedy}`
}

/** Why no stack can read a capture with this start. */
export function obstacleIn(head: Uint8Array): string | undefined {
  if (isUnreadableZstd(head)) return `the capture ${NO_ZSTD}`
  // Short lengths have zeros in the same places, so it takes a stretch of text to tell.
  const encoding = utf16Of(head)
  const start = encoding && new TextDecoder(encoding).decode(head.subarray(0, 64), { stream: true })
  const isText = start && (head[0] >= 0xfe ? /^[\t-\r -~]{2}/ : /^[\t-\r -~]{6}/).test(start)
  return isText ? `the capture is ${encoding.toUpperCase()} text; convert it to UTF-8` : undefined
}

/** Why the best guess is no better, or why there is none. */
export function noteOn(probe: Probe | undefined, head: Uint8Array): string | undefined {
  if (probe) {
    const { first, guess } = probe
    if (first && isUnreadableZstd(first)) return `each message ${NO_ZSTD}`
    return first && /^(text|bytes|json)$/.test(guess.inner) ? disguiseOf('the first message', first) : undefined
  }
  const lines = head.subarray(0, head.lastIndexOf(0x0a, 4096) + 1)
  const isText = lines.length >= 32 && lines.every((byte) => byte >= 0x20 || isSpace(byte))
  return isText && !isUtf8(lines) ? 'the capture is text that is not UTF-8; convert it to UTF-8' : undefined
}
