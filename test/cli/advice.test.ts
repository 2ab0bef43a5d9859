import { expect, test } from 'vitest'
import { advise } from '../../packages/cli/src/bench/advice.ts'
import { placeLabels } from '../../packages/cli/src/bench/labels.ts'
import { parseLink } from '../../packages/cli/src/bench/link.ts'
import { percentile99, timeInRounds } from '../../packages/cli/src/bench/timing.ts'

function result(spec, bytesPerMessage, encodeRate, { decodeRate = 1e6, spread = 0 } = {}) {
  const mode = !/deflate|zstd/.test(spec) ? 'uncompressed' : spec.endsWith('lines') ? 'per-message' : 'stream'
  return { spec, mode, bytesPerMessage, encodeRate, decodeRate, encodeSpread: spread, decodeSpread: spread }
}

test('the advice follows the link', () => {
  const plain = result('json,length-prefix', 100, 1e6, { decodeRate: 2e6 })
  const small = result('json,lines,deflate', 10, 1e5, { decodeRate: 5e5 })
  expect(advise([plain, small], parseLink('1mbit'))).toMatchObject({
    spec: small.spec,
    messagesPerSecond: 12_500,
    limitedBy: 'link',
    reason:
      'json,lines,deflate is the fastest on this link. It is 10.0 times as fast as the next best, json,length-prefix.',
    tiedWith: [],
  })
  const fast = advise([plain, small], parseLink('1.5 Gbps'))
  expect(fast).toMatchObject({ spec: plain.spec, limitedBy: 'processor' })
  expect(Math.abs(fast.breakEven - 1e5 * 100 * 8)).toBeLessThanOrEqual(1e6)
  expect(advise([plain, { ...small, bytesPerMessage: 101 }], 1).breakEven).toBe(0)
})

test('2% fewer bytes do not pay for twice the processor time', () => {
  const results = [result('json,lines,deflate:level=9', 732, 5000), result('json,lines,deflate', 750, 10_000)]
  expect(advise(results, 1e7)).toMatchObject({
    spec: 'json,lines,deflate',
    tiedWith: ['json,lines,deflate:level=9'],
    reason: expect.stringMatching(
      /^json,lines,deflate .*less processor time.*level=9, is 2% faster, but it takes 2.0 times the processor time/,
    ),
  })
})

test.each([
  ['the cheaper, before the simpler', 'json,lines,deflate', 1e4, 'json,lines,deflate:level=1', 3e4, 1],
  ['the default level', 'json,lines,deflate:level=1', 1.2e4, 'json,lines,deflate', 1e4, 1],
  ['JSON', 'cbor,lines,deflate', 1.2e4, 'json,lines,deflate', 1e4, 1],
  ['deflate', 'json,lines,zstd', 1.2e4, 'json,lines,deflate', 1e4, 1],
  ['no dictionary', 'json,deflate:dictionary=d,lines', 1.2e4, 'json,lines,deflate:level=1', 1e4, 1],
  ['the first, if nothing else differs', 'json,lines', 1e4, 'json,netstring', 1.1e4, 0],
])('a tie goes to %s', (_name, a, rateA, b, rateB, winner) => {
  expect(advise([result(a, 100, rateA), result(b, 100, rateB)], 1e5).spec).toBe([a, b][winner])
})

test('a lead counts only beyond the spread, and bytes have none', () => {
  const pair = (spread, bytes) => [
    result('json,lines', bytes, 1e5, { spread }),
    result('cbor,lines', 100, 1.4e5, { spread }),
  ]
  expect(advise(pair(0.01, 100), 1e10).spec).toBe('cbor,lines')
  expect(advise(pair(0.2, 100), 1e10).spec).toBe('json,lines')
  expect(advise(pair(0.2, 140), 1e6).spec).toBe('cbor,lines')
})

test('a wide spread lets no stack win that the link holds back', () => {
  const results = [result('json,deflate,lines', 412, 5e4), result('json,lines,deflate', 120, 5e4, { spread: 0.8 })]
  expect(advise(results, 1e8).spec).toBe('json,lines,deflate')
})

test('a lead of 20% counts on the link, and not in the processor', () => {
  const results = [result('json,lines', 120, 1e5), result('cbor,lines', 100, 1.2e5)]
  expect([1e6, 1e10].map((link) => advise(results, link).spec)).toEqual(['cbor,lines', 'json,lines'])
})

test('it names the best of each mode', () => {
  const results = [
    result('json,lines', 100, 1e6),
    result('cbor,lines', 70, 1e6),
    result('json,deflate,lines', 60, 1e5),
    result('json,deflate:dictionary=d,lines', 20, 1e5),
    result('json,lines,deflate', 10, 1e5),
  ]
  expect(advise(results, 1e6).bestByMode).toEqual({
    uncompressed: 'cbor,lines',
    'per-message': 'json,deflate:dictionary=d,lines',
    stream: 'json,lines,deflate',
  })
})

/** Times passes on clocks that only they move. Each gives the time that it works, and the time that it waits. */
function simulate(passTimes, budget) {
  let [wall, processor] = [0, 0]
  const order = []
  const passes = passTimes.map((timesOf, i) => () => {
    const [works, waits = 0] = timesOf()
    order.push(i)
    wall += works + waits
    processor += works
  })
  return { ...timeInRounds(passes, budget, () => {}, { wall: () => wall, processor: () => processor }), order }
}

test('tasks alternate, and interruptions in every single pass do not change their times', () => {
  const { timings, order } = simulate([() => [10, 50], () => [20, 70]], 5000)
  expect(order.slice(0, 6)).toEqual([0, 1, 0, 1, 0, 1])
  expect(timings).toEqual([
    { milliseconds: 10, spread: 0 },
    { milliseconds: 20, spread: 0 },
  ])
})

test('a time is the typical one, and neither the best nor the worst', () => {
  let calls = 0
  expect(simulate([() => [[5, 10, 10, 90][calls++ % 4]]], 5000).timings[0].milliseconds).toBe(10)
})

test('equal tasks stay equal on a machine that slows down in the middle of the middle round', () => {
  let calls = 0
  const slowing = () => [calls++ < 22 ? 10 : 20]
  const { timings, rounds } = simulate(Array(4).fill(slowing), 600)
  expect(rounds).toBe(11)
  expect(new Set(timings.map(({ milliseconds }) => milliseconds)).size).toBe(1)
})

test('the 99th percentile sees one slow step in fifty, but not one in a thousand', () => {
  const [often, seldom] = [50, 1000].map((period) => {
    let clock = 0
    function* steps() {
      for (let i = 1; ; i++) {
        yield () => {
          clock += i % period === 0 ? 30 : 1
        }
      }
    }
    return percentile99(steps(), 2000, () => clock)
  })
  expect([often, seldom]).toEqual([30, 1])
})

test('a task that is slower than the budget still runs twice, and its spread shows the difference', () => {
  let calls = 0
  expect(simulate([() => [calls++ < 1 ? 30 : 20]], 1)).toMatchObject({
    rounds: 2,
    timings: [{ milliseconds: 20, spread: 0.2 }],
  })
})

test('the labels of a cluster of points stay in the chart and off each other', () => {
  const points = Array.from({ length: 12 }, (_, i) => ({ x: 30 + (i % 3) * 4, y: 200 + i }))
  const labels = placeLabels(points, Array(12).fill(120), { left: 0, top: 0, right: 800, bottom: 500 })
  const apart = (a, b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top
  for (const [i, label] of labels.entries()) {
    expect(label.left).toBeGreaterThanOrEqual(0)
    expect(labels.slice(0, i).filter((other) => !apart(label, other))).toEqual([])
  }
})
