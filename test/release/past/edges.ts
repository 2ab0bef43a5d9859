// Programs that meet a default at its edge, which a random one would seldom do.

const programOf = (spec, steps, ending = 'end') => ({ spec, steps, ending, after: [], chunk: 4096, lag: 0 })
const FLOW = { read: Infinity }

const lateReader = (wait) =>
  programOf('json,lines,deflate:gzip', [{ write: 5, size: 10 }, 'bad inside', 'turn', 'turn', { wait }])

/** Programs that lose data if a flush comes later, a batch is larger or an error comes sooner. */
export const TIMINGS = {
  'a logger writes 2,000 rows and stops a turn later': programOf(
    'json,lines,deflate:gzip',
    [FLOW, { write: 2000, size: 60 }, 'turn'],
    'cancel',
  ),
  'a writer fails just after its first batch': programOf(
    'json,lines',
    [FLOW, 'turn', { write: 70, size: 1000 }],
    'abort',
  ),
  'a reader comes 400 ms after a fault': lateReader(400),
  'a reader comes a minute after a fault': lateReader(60_000),
}

const stall = (spec) => programOf(spec, [{ write: 300, size: 4000 }, 'turn', 'turn', 'turn'])

/** More than all the buffers hold, with no reader until the last turn is over. */
export const STALLS = {
  'a stack with a framer': stall('json,lines'),
  'a stack with no framer': stall('json'),
}

const MAX_MESSAGE_BYTES = 16 * 1024 * 1024
const one = (spec, value) => ({ ...programOf(spec, [{ write: 1, value }]), chunk: 65_536 })
const nested = (depth) => (depth === 0 ? 0 : [nested(depth - 1)])

/** The largest that each limit allows. They are made when needed, for their size. */
export const LIMITS = {
  'a frame of 16 MiB': () => one('bytes,length-prefix', Buffer.alloc(MAX_MESSAGE_BYTES)),
  'a line of 16 MiB': () => one('text,lines', 'x'.repeat(MAX_MESSAGE_BYTES)),
  'a message that inflates to 16 MiB': () => one('bytes,deflate', Buffer.alloc(MAX_MESSAGE_BYTES)),
  'JSON 512 deep': () => one('json,lines', nested(512)),
  'CBOR 512 deep': () => one('cbor,length-prefix', nested(512)),
}
