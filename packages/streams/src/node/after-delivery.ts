import { type Readable, Transform, type Writable } from 'node:stream'

/** A stream that knows where it is piped. */
export interface Piped extends Readable {
  readonly destinations: ReadonlySet<NodeJS.WritableStream>
  /** True if it has input whose output it has yet to push. */
  readonly isFlushDue: boolean
}

const LONGEST_POLL_MS: number = 100

const waiting: Set<() => void> = new Set()

function holdsOutput(stream: Readable): boolean {
  const { destinations = [], isFlushDue } = stream as Partial<Piped>
  return isFlushDue || stream.readableLength > 0 || [...destinations].some((next) => holdsInput(next as Writable))
}

function holdsInput(stream: Writable): boolean {
  return !stream.destroyed && (stream.writableLength > 0 || (stream instanceof Transform && holdsOutput(stream)))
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
export function afterDelivery(stream: Piped, callback: () => void): void {
  let timer: NodeJS.Timeout | undefined

  function finish(): void {
    clearTimeout(timer)
    waiting.delete(finish)
    if (waiting.size === 0) process.off('beforeExit', giveUp)
    callback()
  }

  function poll(delay: number): void {
    if (stream.destroyed || !holdsOutput(stream)) finish()
    else timer = setTimeout(poll, delay, Math.min(delay * 2, LONGEST_POLL_MS)).unref()
  }

  if (waiting.size === 0) process.on('beforeExit', giveUp)
  waiting.add(finish)
  poll(1)
}
