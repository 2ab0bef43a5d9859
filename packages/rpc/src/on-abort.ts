const LISTENERS: WeakMap<AbortSignal, { actions: Set<() => void>; runAll(): void }> = new WeakMap()

/**
 * Runs `action` when the signal aborts, and gives the function that calls this off. One listener serves all the actions
 * on a signal, because adding one takes longer the more there are, and Node warns of more than ten.
 */
export function onAbort(signal: AbortSignal, action: () => void): () => void {
  const listener = LISTENERS.get(signal) ?? listen(signal)
  const { actions } = listener
  actions.add(action)
  return () => {
    if (!actions.delete(action) || actions.size > 0) return
    signal.removeEventListener('abort', listener.runAll)
    LISTENERS.delete(signal)
  }
}

function listen(signal: AbortSignal): { actions: Set<() => void>; runAll(): void } {
  const actions = new Set<() => void>()
  const runAll = (): void => {
    for (const action of actions) action()
  }
  signal.addEventListener('abort', runAll)
  LISTENERS.set(signal, { actions, runAll })
  return { actions, runAll }
}
