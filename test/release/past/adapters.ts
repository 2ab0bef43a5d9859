// Puts each adapter behind one interface. An entry takes `{ build, spec, direction, reader }` and returns:
//
//   write(input, answer)   `answer(error?)` is the write's callback. It returns true if the adapter has room for more
//   end(answer)            the writer has finished
//   abort(error)           the writer has failed
//   cancel()               the reader has gone
//   read()                 `reader.wants` has changed
//   beforeTurn()           optional: what a program that drives the adapter by hand does in each turn
//
// It hands output to `reader.take(item)` while `reader.wants`, and reports how it ends to `reader.finish(error?)`.

import { feed } from './feed.ts'

function synchronous({ build, spec, direction, reader }) {
  const coder = build.parseStack(spec)[`${direction}r`]()
  let hasEnded = false
  let isClosed = false

  function cancel() {
    isClosed = true
    coder.close()
  }

  function attempt(action) {
    try {
      if (!isClosed) action()
    } catch (error) {
      reader.finish(error)
      cancel()
    }
  }

  function drain() {
    if (!reader.wants) return
    for (const item of coder) {
      reader.take(item)
      if (!reader.wants) return
    }
    if (hasEnded) reader.finish()
  }

  return {
    write: (input) => attempt(() => coder.write(input)),
    end() {
      hasEnded = true
      attempt(() => coder.end())
    },
    abort: cancel,
    cancel,
    read: () => attempt(drain),
    beforeTurn() {
      if (direction === 'encode' && !hasEnded) attempt(() => coder.flush())
      attempt(drain)
    },
  }
}

function allAtOnce({ build, spec, direction, reader }) {
  const inputs = []

  function run(fault) {
    function* source() {
      yield* inputs
      if (fault) throw fault
    }
    try {
      for (const item of [build[`${direction}All`](build.parseStack(spec), source())].flat()) reader.take(item)
      reader.finish()
    } catch (error) {
      for (const value of error.values ?? []) reader.take(value)
      reader.finish(error)
    }
  }

  return { write: (input) => void inputs.push(input), end: () => run(), abort: run, cancel() {}, read() {} }
}

/** Gives a `read` that calls `next` for as long as the reader wants more, one call at a time. */
export function pulling(reader, next) {
  let isPulling = false
  return async () => {
    if (isPulling) return
    isPulling = true
    try {
      while (reader.wants) {
        const { done, value } = await next()
        if (done) return reader.finish()
        reader.take(value)
      }
      isPulling = false
    } catch (error) {
      reader.finish(error)
    }
  }
}

function iterable({ build, spec, direction, reader }) {
  const { source, ...writer } = feed()
  const output = build[direction](build.parseStack(spec), source)
  return { ...writer, read: pulling(reader, () => output.next()), cancel: () => void output.return().catch(() => {}) }
}

function web({ build, spec, direction, reader }) {
  const stream = new build[direction === 'encode' ? 'EncodeStream' : 'DecodeStream'](build.parseStack(spec))
  const [input, output] = [stream.writable.getWriter(), stream.readable.getReader()]
  return {
    write(item, answer) {
      input.write(item).then(() => answer(), answer)
      return input.desiredSize > 0
    },
    end: (answer) => void input.close().then(() => answer(), answer),
    abort: (error) => void input.abort(error).catch(() => {}),
    cancel: () => void output.cancel(new Error('cancelled')).catch(() => {}),
    read: pulling(reader, () => output.read()),
  }
}

export const ADAPTERS = {
  'the synchronous core': synchronous,
  'all at once': allAtOnce,
  'async iterables': iterable,
  'Web streams': web,
}
