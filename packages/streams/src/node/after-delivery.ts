import { type Readable, Transform, type Writable } from 'node:stream'

const LONGEST_POLL_MS: number = 100

const waiting: Set<() => void> = new Set()

/** The streams that `stream` is piped to. Node has no public way to ask. */
export function destinationsOf(stream: Readable): Writable[] {
  return (stream as { _readableState?: { pipes?: Writable[] } })._readableState?.pipes ?? []
}

/** True while anything that `stream` has pushed is still on its way through a pipeline. */
function isDelivering(stream: Readable): boolean {
  const holdsOutput = (source: Readable & { isFlushDue?: boolean }): boolean =>
    source.readableLength > 0 || source.isFlushDue === true
  // A Set's loop also visits what is added during it, once each, even if the pipes form a ring.
  const sources = new Set([stream])
  for (const source of sources) {
    if (holdsOutput(source)) return true
    for (const next of destinationsOf(source).filter(({ destroyed }) => !destroyed)) {
      if (next.writableLength > 0) return true
      if (next instanceof Transform) sources.add(next)
    }
  }
  return false
}

/** With nothing else left to run, nobody is going to read. */
function giveUp(): void {
  for (const finish of waiting) finish()
}

/**
 * Calls back once all that `stream` has pushed has been read, and written by the streams that it is piped to.
 *
 * An error destroys a stream's buffer, and `pipeline` then destroys those of the streams after it, so an error must
 * wait for this. No event says that another stream's buffer is empty, hence the polling, which only faults pay for.
 */
export function afterDelivery(stream: Readable, callback: () => void): void {
  let timer: NodeJS.Timeout | undefined

  function finish(): void {
    clearTimeout(timer)
    waiting.delete(finish)
    if (waiting.size === 0) process.off('beforeExit', giveUp)
    callback()
  }

  function poll(delay: number): void {
    if (stream.destroyed || !isDelivering(stream)) finish()
    else timer = setTimeout(poll, delay, Math.min(delay * 2, LONGEST_POLL_MS)).unref()
  }

  if (waiting.size === 0) process.on('beforeExit', giveUp)
  waiting.add(finish)
  poll(1)
}
