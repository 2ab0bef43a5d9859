import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { stayOpen } from './stay-open.ts'

const AT_THE_END = { sinceEnd: 0, sinceRead: 0, sinceSend: 0, answerTimeout: 60_000, closeTimeout: 10_000 }
const CLOSING = { isServerClosing: true }
const after = (ms, since = {}) => ({ sinceEnd: ms, sinceRead: ms, sinceSend: ms, ...since })

/** Each row of the manual: its facts, and then more facts with how long our side stays open and when `closed` resolves. */
const ROWS = {
  'A `for await` loop or an RPC handler is running | Until it has finished': [
    { isReaderAtWork: true, isHandlerRunning: true, hasRead: true },
    [after(1e9), Infinity, Infinity],
    [CLOSING, Infinity, Infinity],
  ],
  'Your connection handler has read a value, and is still running | Until it returns. If it sends nothing for `answerTimeout`, the channel fails':
    [
      { isHandlerRunning: true, hasRead: true },
      [{}, 60_000, 1000, 'fails'],
      [after(60_000), 0, 0, 'fails'],
      [after(90_000, { sinceSend: 20_000 }), 40_000, 0, 'fails'],
      [after(90_000, { sinceRead: 20_000 }), 40_000, 0, 'fails'],
      [{ hasUnread: true }, 60_000, 10_000, 'fails'],
      [CLOSING, Infinity, 1000, 'fails'],
      [{ allowHalfOpen: true }, Infinity, Infinity],
      [{ allowHalfOpen: true, ...CLOSING }, Infinity, 1000, 'fails'],
      [{ isHandlerRunning: false }, 0, 1000],
    ],
  'Your connection handler has read nothing, and is still running | Until it has sent nothing for one second': [
    { isHandlerRunning: true },
    [{}, 1000, 0],
    [after(90_000, { sinceSend: 900 }), 100, 0],
    [after(1000), 0, 0],
    [CLOSING, 0, 0],
  ],
  'You made the channel with `channel()`, and have used `receive()` on it | Until you have sent nothing for one second':
    [
      { hasUsedReceive: true, hasRead: true },
      [{}, 1000, 1000],
      [after(90_000, { sinceSend: 900 }), 100, 0],
      [after(1000), 0, 0],
      [CLOSING, 0, 1000],
    ],
  'You made the channel with `connect`, have used `receive()` on it, and read a value less than one second before the server ended | Until you have sent nothing for one second':
    [
      { hasUsedReceive: true, hasRead: true, hasDialled: true },
      [{ silenceBeforeEnd: 1000 }, 1000, 1000],
      [{ silenceBeforeEnd: -50 }, 1000, 1000],
      [{ silenceBeforeEnd: 1001 }, 0, 1000],
      [{ silenceBeforeEnd: 1001, hasDialled: false }, 1000, 1000],
      [{ silenceBeforeEnd: 1001, isUnanswered: true }, 1000, 1000],
    ],
  '`receive()` has given you a value, and you have sent nothing since | For one more second': [
    { isUnanswered: true, hasRead: true },
    [{}, 1000, 1000],
    [after(1000), 0, 0],
    [CLOSING, 1000, 1000],
  ],
  'Some values have arrived, and you have not read them | Until `closeTimeout` has passed since your last read': [
    { hasUnread: true },
    [{}, 10_000, 10_000],
    [after(90_000, { sinceRead: 4000 }), 6000, 6000],
    [after(10_000, { sinceSend: 0 }), 0, 0],
    [CLOSING, 1000, 1000],
    [{ ...CLOSING, closeTimeout: 600 }, 300, 300],
  ],
}

test("these are the manual's rows", () => {
  const page = readFileSync(new URL('../../../docs/endings.md', import.meta.url), 'utf8')
  const [, table] = /\| Your side stays open \|\n\|---\|---\|\n(.*?)\n\n/s.exec(page)
  expect(table.split('\n').map((row) => row.slice(2, -2))).toEqual(Object.keys(ROWS))
})

describe.each(Object.entries(ROWS))('%s', (_row, [facts, ...cases]) => {
  test.each(cases)('with %j', (more, openFor, closedIn, ending) => {
    const plan = stayOpen({ ...AT_THE_END, ...facts, ...more })
    expect([Math.max(0, plan.openFor), Math.max(0, plan.closedIn), plan.thenFails]).toEqual([
      openFor,
      closedIn,
      ending === 'fails',
    ])
  })
})
