import { setImmediate as nextTurn } from 'node:timers/promises'

/** Ctrl-C, `kill`, and a terminal that has closed. */
export const STOP_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** Runs `work`. If a signal stops it, `cleanUp` runs, and the process then dies of that signal, as a shell expects. */
export async function interruptible<T>(work: () => Promise<T>, cleanUp: () => void): Promise<T> {
  function stopListening(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal)
  }
  function onSignal(signal: NodeJS.Signals): void {
    cleanUp()
    stopListening()
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
  }
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal)
  try {
    return await work()
  } finally {
    // A signal may be waiting: the work was busy, or it ended because Ctrl-C also stopped the program that feeds it.
    // Signals are read last in a poll of the event loop, and only the second turn is sure to follow one.
    await nextTurn()
    await nextTurn()
    stopListening()
  }
}
