let total: number = 0

/** Notes bytes that the running contestant has put on the wire. `overTcp` does so by itself. */
export function countWireBytes(bytes: number): void {
  total += bytes
}

/** The bytes noted since the last call. */
export function takeWireBytes(): number {
  const bytes = total
  total = 0
  return bytes
}
