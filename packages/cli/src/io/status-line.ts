// The last line of the terminal on standard error, which is drawn over and over and leaves nothing behind.

const TO_LINE_START: string = '\r'
const ERASE_TO_LINE_END: string = '\x1b[K'

let isShown: boolean = false

/** The terminal prints this after the line when the user presses Ctrl-C. */
const INTERRUPT_ECHO: string = '^C'

/** The columns that the line can use. */
export function statusColumns(): number {
  return (process.stderr.columns || 80) - INTERRUPT_ECHO.length
}

/** `text` must be narrower than `statusColumns()`, because a line that wraps cannot be drawn over. */
export function showStatus(text: string): void {
  process.stderr.write(TO_LINE_START + text + ERASE_TO_LINE_END)
  isShown = true
}

export function clearStatus(): void {
  if (isShown) process.stderr.write(TO_LINE_START + ERASE_TO_LINE_END)
  isShown = false
}
