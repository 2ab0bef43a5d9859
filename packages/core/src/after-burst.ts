/**
 * Calls back when the current burst of work is over: after every promise job, with no timer and so no delay.
 * A loop of writes that awaits only promises therefore shares one flush, and other connections get a turn first.
 */
export function afterBurst(callback: () => void): void {
  if (typeof globalThis.setImmediate === 'function') {
    globalThis.setImmediate(callback)
    return
  }
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = (): void => {
    port1.close()
    callback()
  }
  port2.postMessage(0)
}
