// A Node stream with `setEncoding()` gives text in place of its bytes, and nothing says what those were.

/** True unless `text`, which a source decoded as `encoding`, can be trusted. `wantsText` is false for binary stacks. */
export function mayHaveChanged(text: string, encoding: string, wantsText: boolean): boolean {
  // What was not UTF-8 has become U+FFFD, which text may also really hold.
  if (encoding === 'utf8') return !wantsText && text.includes('\ufffd')
  // These two are how a file in another encoding is read, but a lead byte and a continuation byte mean it was UTF-8.
  if (encoding === 'latin1') return (wantsText ? /[\xc2-\xf4][\x80-\xbf]/ : /[\x80-\xff]/).test(text)
  if (encoding === 'utf16le') return !wantsText
  // `ascii` drops the high bit of every byte without a trace.
  return true
}
