import fc from 'fast-check'
import { expect, test } from 'vitest'
import { chart } from '../../packages/cli/src/bench/chart.ts'
import { toHtml } from '../../packages/cli/src/bench/html.ts'
import { caveats, modePicks, table } from '../../packages/cli/src/bench/report.ts'
import { toText } from '../../packages/cli/src/bench/text.ts'
import { reportOf, row, USUAL } from '../support/bench-reports.ts'
import { forAll } from '../support/property.ts'

const SPECS = [
  ...USUAL.map(({ spec }) => spec),
  'json,lines',
  'json,crc32,length-prefix',
  'json,zstd,length-prefix',
  'json,lines,zstd',
  'json,lines,brotli',
]

/** Mostly close together, where the choice is hard, and now and then equal or far apart. */
const around = (middle) =>
  fc.oneof(
    { weight: 6, arbitrary: fc.integer({ min: middle * 0.7, max: middle * 1.5 }) },
    fc.constant(middle),
    fc.integer({ min: middle / 20, max: middle * 20 }),
  )
const anyRow = fc
  .tuple(fc.constantFrom(...SPECS), around(200), around(50_000), around(100_000), fc.constantFrom(0, 0.02, 0.2, 0.9))
  .map((figures) => row(...figures))
const anyReport = fc
  .tuple(
    fc.uniqueArray(anyRow, { minLength: 1, maxLength: 8, selector: ({ spec }) => spec }),
    fc.constantFrom(64e3, 1e7, 6e7, 8e7, 1e8, 1e11),
  )
  .map(([results, link]) => reportOf(results, link))

/** The table as a reader sees it. */
function readTable(report) {
  return table(report)
    .slice(1)
    .map(([spec, mode, ...cells]) => {
      const [bytes, , encode, decode, spread, , speed] = cells.map((cell) => Number(cell.replace(/[,%]/g, '')))
      return { spec, mode, bytes, spread, speed, limit: Math.min(encode, decode), cost: 1 / encode + 1 / decode }
    })
}

const topSpeed = (rows) => Math.max(...rows.map(({ speed }) => speed))
const named = (rows, name) => rows.find(({ spec }) => spec === name)
const setup = ({ spec }) => spec.split(/[,:]/).length + 2 * (spec.match(/cbor|zstd|dictionary/g)?.length ?? 0)

function expectLead(text, factor) {
  const [, under, figure, unit] = /(under )?([\d.]+)(% faster| times as fast)/.exec(text)
  expect(factor).toBeGreaterThan(1)
  if (under) expect(factor).toBeLessThan(1.01)
  else if (unit === '% faster') expect(Math.abs((factor - 1) * 100 - figure)).toBeLessThan(0.501)
  else expect(Math.abs(factor - figure)).toBeLessThan(0.0501)
}

/** Checks what `text` holds against `rival`. It must hold something. */
function expectObjection(text, rival, pick, rows) {
  const [, times, other] = /takes ([\d.]+) times the processor time(?: of (\S+)\.)?/.exec(text) ?? []
  const [, smaller] = /over 10% more bytes than (\S+)\./.exec(text) ?? []
  const [, faster] = /(\S+) beats it by over 25%/.exec(text) ?? []
  if (times) {
    expect(Number(times)).toBeGreaterThan(1.1)
    expect(Math.abs(rival.cost / (other ? named(rows, other) : pick).cost - times)).toBeLessThan(0.0501)
  } else if (smaller) expect(rival.bytes / named(rows, smaller).bytes).toBeGreaterThan(1.1)
  else if (faster) expect(named(rows, faster).speed / rival.speed).toBeGreaterThan(1.24)
  else if (text.includes('more to set up')) expect(setup(rival)).toBeGreaterThan(setup(pick))
  else {
    expect(text).toContain('is no simpler, and a tie goes to the earlier row')
    expect([setup(rival), rows.indexOf(rival) > rows.indexOf(pick)]).toEqual([setup(pick), true])
  }
}

test('the reason starts with the recommended stack, and the table bears out each of its claims', () => {
  forAll(
    [anyReport],
    (report) => {
      const { spec, reason, tiedWith } = report.recommendation
      const rows = readTable(report)
      const pick = named(rows, spec)
      const others = rows.filter((other) => other !== pick)
      expect(reason.split(' ')[0]).toBe(spec)
      expect(reason.includes('the only stack')).toBe(others.length === 0)
      if (others.length === 0) return

      const rival = named(others, /(?:next best|The fastest|Another stack), (\S+?)[,.]?(?: |$)/.exec(reason)[1])
      expect(rival.speed).toBe(topSpeed(others))
      expect(reason.includes('is the fastest')).toBe(pick.speed > rival.speed)
      expect(reason.includes('ties for fastest')).toBe(pick.speed === rival.speed)
      if (pick.speed <= rival.speed || tiedWith.includes(rival.spec)) expectObjection(reason, rival, pick, rows)
      if (pick.speed === rival.speed) return

      const [behind, ahead] = [pick, rival].sort((a, b) => a.speed - b.speed)
      const lead = ahead.speed / behind.speed
      expectLead(reason, lead)
      if (reason.includes('within the spread')) expect(lead).toBeLessThan((1 + behind.spread / 100) * 1.01)
      const [, allowed] = /up to about (\d+)%/.exec(reason) ?? []
      if (allowed) expect(lead).toBeLessThan((1 + allowed / 100) * 1.01)
      if (ahead === pick) return

      expect(Math.abs(/reaches (\d+)%/.exec(reason)[1] - 100 / lead)).toBeLessThanOrEqual(1)
      const [, merit] = /, with (.*) than any faster stack/.exec(reason) ?? []
      for (const other of merit ? others.filter(({ speed }) => speed > pick.speed) : []) {
        const isCheaper = merit.includes('processor') && pick.cost < other.cost
        const isSimpler = merit.includes('set up') && setup(pick) < setup(other)
        expect(merit.includes(' and ') ? isCheaper && isSimpler : isCheaper || isSimpler).toBe(true)
      }
    },
    2000,
  )
})

test('the list names the pick of each mode, and the faster row of that mode exactly when there is one', () => {
  forAll(
    [anyReport],
    (report) => {
      const rows = readTable(report)
      const picks = modePicks(report)
      expect(Object.fromEntries(picks.map(({ mode, pick }) => [mode, pick.split(' ')[0]]))).toEqual(
        report.recommendation.bestByMode,
      )
      for (const { mode, note } of picks) {
        const ofMode = rows.filter((other) => other.mode === mode)
        const pick = named(ofMode, report.recommendation.bestByMode[mode])
        expect(note !== undefined).toBe(topSpeed(ofMode) > pick.speed)
        if (!note) continue
        const rival = named(ofMode, note.split(' ')[0])
        expect(rival.speed).toBe(topSpeed(ofMode))
        expectLead(note, rival.speed / pick.speed)
        expectObjection(note, rival, pick, rows)
      }
    },
    2000,
  )
})

test('what is said of compression agrees with the table', () => {
  forAll(
    [anyReport],
    (report) => {
      const rows = readTable(report)
      const [plain, compressed] = [true, false].map((is) => rows.filter(({ mode }) => (mode === 'uncompressed') === is))
      const text = caveats(report).at(-1)
      if (plain.length === 0 || compressed.length === 0) return expect(text).toMatch(/^To learn whether/)
      const lead = topSpeed(compressed) / topSpeed(plain)
      if (lead > 1) expectLead(text, lead)
      else expect(text).toMatch(/^Compression gains no speed on this link/)
      const [, side, figure, prefix] = /(above|slower than) about ([\d.]+) (\w?)bit/.exec(text) ?? []
      if (side) expect(figure * { k: 1e3, M: 1e6, G: 1e9 }[prefix] > report.link).toBe(side === 'above')
    },
    1000,
  )
})

test.each([
  ['one stack', [row('json,lines', 100, 1e5)], 'json,lines is the only stack that was measured.'],
  [
    'an exact tie',
    [row('json,lines', 100, 1e5), row('json,netstring', 100, 1e5)],
    'json,lines ties for fastest on this link. Another stack, json,netstring, is as fast, but it is no simpler, and a tie goes to the earlier row.',
  ],
  [
    'its own lead within the spread',
    [row('json,lines', 100, 105e3), row('cbor,cobs', 100, 1e5, 1e6, 0.1)],
    'json,lines is the fastest on this link. It is 5% faster than the next best, cbor,cobs, which has more to set up (CBOR). That lead is within the spread.',
  ],
  [
    "a rival's small lead",
    [row('json,lines', 100, 1e5), row('cbor,cobs', 100, 12e4)],
    'json,lines reaches 83% of the top speed on this link, with less to set up than any faster stack. The fastest, cbor,cobs, is 20% faster, but it has more to set up (CBOR). Where the processor is the limit, a lead of up to about 25% counts as a tie.',
  ],
])('the reason for %s', (_name, results, reason) => {
  expect(reportOf(results, 1e11).recommendation.reason).toBe(reason)
})

test.each([
  [['json,lines,deflate'], /must inflate \(decompress\) the stream as it arrives.*gzuncompress.*was not measured/],
  [
    ['json,lines,deflate', 'json,deflate:level=1,cobs'],
    /gzuncompress, use the per-message pick, json,deflate:level=1,cobs\.$/,
  ],
  [['json,lines,zstd', 'json,zstd,cobs'], /must decompress the.*pick, json,zstd,cobs\. .*no such stack was measured/],
  [['json,lines,brotli', 'json,deflate:gzip,cobs'], /must decompress the.*only the zlib format.*no such stack/],
  [
    ['json,lines,deflate', 'json,deflate:dictionary=d,cobs', 'json,deflate,cobs'],
    /pick, json,deflate:dictionary=d,cobs\. .*gzuncompress.*use json,deflate,cobs\.$/,
  ],
  [['json,lines,deflate', 'json,deflate-frames'], /needs a per-message stack such as/],
  [['json,lines,deflate', 'json,grpc:deflate'], /gzuncompress, use the per-message pick, json,grpc:deflate\.$/],
  [['json,deflate,cobs'], /^To learn whether/],
])('what %j asks of the peer', (specs, expected) => {
  const results = specs.map((spec, i) => row(spec, 100 * 2 ** i, 1e5))
  expect(caveats(reportOf(results, 1e6))[0]).toMatch(expected)
})

test.each([
  [64e3, /The whole chart is shaded/, true],
  [25e6, /In the shaded part.*Every stack lies there/, true],
  [1e8, /In the shaded part.*dashed line/, true],
  [1e9, /In the shaded part.*No stack lies there/, true],
  [1e11, /stack\. The processor limits every stack/, false],
])('the caption fits the chart at %d bit/s', (link, expected, isShaded) => {
  const { svg, caption } = chart(reportOf(USUAL, link))
  expect([caption, svg.includes('class="link"')]).toEqual([expect.stringMatching(expected), isShaded])
})

test('the legend names only the modes that were measured', () => {
  const page = toHtml(reportOf([USUAL[0], USUAL[3]], 1e8))
  expect(page.match(/(?<=&#9679; )[\w-]+/g)).toEqual(['uncompressed', 'stream'])
})

test.each([80, 120])('the text fits %d columns, and keeps every word whole', (columns) => {
  const report = reportOf(USUAL, 1e8)
  const text = toText(report, columns)
  expect(text.split('\n').filter((line) => line.length > columns)).toEqual([])
  expect(text.split(/\s+/)).toEqual(toText(report).split(/\s+/))
})

test('a spec that is given twice is marked once', () => {
  expect(toText(reportOf([USUAL[0], { ...USUAL[0] }], 1e8)).match(/^\*/gm)).toHaveLength(1)
})
