type Schedule = (callback: () => void) => void

function byImmediate(callback: () => void): void {
  globalThis.setImmediate(callback)
}

function byMessage(callback: () => void): void {
  const { port1, port2 } = new globalThis.MessageChannel()
  port1.onmessage = (): void => {
    port1.close()
    callback()
  }
  port2.postMessage(0)
}

/**
 * The ways that need no timer, best first, less those that have failed here. Only a call tells whether one works:
 * Next.js Edge defines both, and both throw.
 */
const schedules: Schedule[] = [byImmediate, byMessage]

/**
 * Calls back when the current burst of work is over: after every promise job, and with no delay where the runtime allows.
 * A loop of writes that awaits only promises therefore shares one flush, and other connections get a turn first.
 */
export function afterBurst(callback: () => void): void {
  while (schedules.length > 0) {
    try {
      schedules[0](callback)
      return
    } catch {
      schedules.shift()
    }
  }
  setTimeout(callback, 0)
}
