import { type Readable, Transform } from 'node:stream'
import { destinationsOf } from './internals.ts'

const LONGEST_POLL_MS: number = 100

/** How long a reader has to turn up at the end of a pipeline whose outcome someone is waiting for. */
const READER_GRACE_MS: number = 500

/** An error that is being held back. */
interface Wait {
  isOver(): boolean
  finish(): void
}

const waits: Set<Wait> = new Set()

/**
 * Calls back once all that `stream` has pushed has been read, and written by the streams that it is piped to, or
 * once the rest never will be. `mustWait` may give another reason to wait.
 *
 * An error destroys a stream's buffer, and `pipeline` then destroys those of the streams after it, so an error must
 * wait for this. No event says that another stream's buffer is empty, hence the polling, which only faults pay for.
 */
export function afterDelivery(stream: Readable, callback: () => void, mustWait: (hasWaited: boolean) => boolean): void {
  const delivery = new Delivery()
  let timer: NodeJS.Timeout | undefined
  let waited = 0

  const wait: Wait = {
    isOver: () => stream.destroyed || !(delivery.isUnderWay(stream, waited >= READER_GRACE_MS) || mustWait(waited > 0)),
    finish() {
      clearTimeout(timer)
      delivery.close()
      waits.delete(wait)
      if (waits.size === 0) process.off('beforeExit', beforeExit)
      callback()
    },
  }

  function poll(delay: number): void {
    if (wait.isOver()) wait.finish()
    else timer = setTimeout(poll, delay, Math.min(delay * 2, LONGEST_POLL_MS)).unref()
    waited += delay
  }

  if (waits.size === 0) process.on('beforeExit', beforeExit)
  waits.add(wait)
  poll(1)
}

/** With nothing else left to run, nobody is going to read more. A fault whose values have all arrived comes first. */
function beforeExit(): void {
  const over = [...waits].filter((wait) => wait.isOver())
  for (const wait of over.length > 0 ? over : waits) wait.finish()
  // The program may go on to another fault without using the event loop, and Node would then not emit this event again.
  setImmediate(() => {})
}

/** Follows the output that came before a fault along a pipeline. */
class Delivery {
  readonly #watches: Map<Readable, ReadWatch> = new Map()

  /** True while anything that `stream` has pushed is still on its way, and can arrive. */
  isUnderWay(stream: Readable, isGraceOver: boolean, seen: Set<Readable> = new Set()): boolean {
    // The pipes may form a ring.
    if (seen.has(stream)) return false
    seen.add(stream)
    const destinations = destinationsOf(stream).filter(({ destroyed }) => !destroyed)
    if (isGraceOver && isDeadEnd(stream)) return false
    if ((stream as { isFlushDue?: boolean }).isFlushDue) return true
    if (stream.readableLength > 0 && (destinations.length > 0 || !this.#isStarved(stream))) return true
    return destinations.some(
      (next) => next.writableLength > 0 || (next instanceof Transform && this.isUnderWay(next, isGraceOver, seen)),
    )
  }

  close(): void {
    for (const watch of this.#watches.values()) watch.close()
  }

  #isStarved(stream: Readable): boolean {
    const watch = this.#watches.get(stream) ?? new ReadWatch(stream)
    this.#watches.set(stream, watch)
    return watch.refusedAt === stream.readableLength
  }
}

/**
 * True if what `stream` holds can go no further: it is the end of the line, nobody has begun to read it, and
 * `pipeline` or `finished` is waiting for it; or it is piped to such a stream that is full.
 */
function isDeadEnd(stream: Readable, seen: Set<Readable> = new Set()): boolean {
  if (seen.has(stream)) return false
  seen.add(stream)
  const destinations = destinationsOf(stream)
  if (destinations.length > 0) {
    return destinations.some(
      (next) => next instanceof Transform && next.readableLength >= next.readableHighWaterMark && isDeadEnd(next, seen),
    )
  }
  // `pipe` listens once for each of these events, and whoever waits for the outcome only for the first.
  const isAwaited = stream.listenerCount('finish') > stream.listenerCount('unpipe')
  return isAwaited && stream.readableFlowing === null && !stream.readableDidRead
}

/** Sees a reader ask for more bytes than a stream holds. Nothing in the stream's state tells that from a slow reader. */
class ReadWatch {
  /** How much the stream held when `read(size)` last gave nothing. */
  refusedAt: number | undefined
  readonly close: () => void

  constructor(stream: Readable) {
    const { read } = stream
    stream.read = (size?: number): unknown => {
      const result = read.call(stream, size)
      if (size) this.refusedAt = result === null ? stream.readableLength : undefined
      return result
    }
    this.close = (): void => {
      stream.read = read
    }
    // A reader that has been refused already is waiting for this event, and then asks again.
    if (!stream.readableObjectMode) process.nextTick(() => stream.destroyed || stream.emit('readable'))
  }
}
