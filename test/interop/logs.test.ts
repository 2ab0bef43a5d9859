// The recipes for files that a crash has cut, or that are still being written.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { gunzipSync, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeAll, encodeAll } from 'wirestack'
import { join } from '../support/cases.ts'
import { ROOT, temporaryFolder } from '../support/programs.ts'
import { SEED } from '../support/property.ts'
import { recipe, recipeFile } from './recipes.ts'

const folder = temporaryFolder()
const sample = (arbitrary, numRuns) => fc.sample(fc.noBias(arbitrary), { seed: SEED, numRuns })

const SAFE_LOG = 'Keep a log that survives a crash'

test('a writer that is killed at random points loses no flushed record, and leaves no false one', async () => {
  const { log, openLog } = await recipe(SAFE_LOG)
  const [path, writer] = [`${folder}/killed.log`, recipeFile(SAFE_LOG)]
  const record = (run, n) => ({ run, n, text: 'é'.repeat((n * 997) % 5000) })
  const flushed = []
  for (const [run, [ms, torn]] of sample(fc.tuple(fc.nat(30), fc.nat(40)), 20).entries()) {
    const child = spawn(process.execPath, [`${ROOT}test/interop/log-writer.mjs`, writer, path, String(run)], {
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    let dots = ''
    await once(
      child.stdout.on('data', (text) => (dots += text)),
      'data',
    )
    await sleep(ms)
    child.kill('SIGKILL')
    await once(child, 'close')
    flushed.push(dots.length)
    // A signal seldom cuts a write short, as a power failure or a full disk does.
    if (run % 2 === 1) appendFileSync(path, encodeAll(log, [record(run, 4000)]).subarray(0, torn))
  }
  await openLog(path)

  const records = decodeAll(log, readFileSync(path))
  const counts = flushed.map((_count, run) => records.filter((each) => each.run === run).length)
  expect(records).toEqual(counts.flatMap((count, run) => Array.from({ length: count }, (_, n) => record(run, n))))
  // The writer can die between flushing a record and telling us.
  for (const [run, count] of counts.entries()) expect([0, 1]).toContain(count - flushed[run])
})

const RECORDS = [{ celsius: 20 }, 1234, 'é€😀', [null]]

test.each([
  ['as it stands', {}],
  ['as JSON Lines', { without: 'deflate(), guarded()', instead: "(await import('wirestack')).lines()" }],
])('the safe log, %s, goes on from a cut at any byte', async (_name, change) => {
  const { log, openLog } = await recipe(SAFE_LOG, change)
  const path = `${folder}/cut.log`
  const wire = encodeAll(log, RECORDS)
  for (let at = 0; at <= wire.length; at++) {
    writeFileSync(path, wire.subarray(0, at))
    const append = await openLog(path)
    append('next', 'run')
    const whole = RECORDS.filter((_record, i) => encodeAll(log, RECORDS.slice(0, i + 1)).length <= at)
    expect(decodeAll(log, readFileSync(path))).toEqual([...whole, 'next', 'run'])
  }
})

test('damage that is no cut leaves the safe log as it was', async () => {
  const { log, openLog } = await recipe(SAFE_LOG)
  const path = `${folder}/damaged.log`
  const wire = encodeAll(log, RECORDS)
  for (let at = 0; at < wire.length; at++) {
    const damaged = wire.with(at, wire[at] ^ 0x10)
    writeFileSync(path, damaged)
    await expect(openLog(path)).rejects.toMatchObject({ name: 'WireError' })
    expect(join(readFileSync(path))).toEqual(damaged)
  }
})

test('a log that was made a compressed stream is refused, and not emptied', async () => {
  const { log, openLog } = await recipe(SAFE_LOG, { without: 'deflate(), guarded()', instead: 'guarded(), deflate()' })
  const path = `${folder}/stream.log`
  writeFileSync(path, encodeAll(log, RECORDS))
  await expect(openLog(path)).rejects.toThrow('Compress each record')
  expect(decodeAll(log, readFileSync(path))).toEqual(RECORDS)
})

test('a gzip log that was cut at any byte can be repaired, and then appended to', async () => {
  const { log, repair } = await recipe('Repair a gzip log')
  const encoder = log.encoder()
  const pieces = RECORDS.map((record) => {
    encoder.write(record)
    encoder.flush()
    return join(...encoder)
  })
  encoder.end()
  const wire = join(...pieces, ...encoder)
  for (let at = 0; at <= wire.length; at++) {
    const [cut, path] = [`${folder}/cut.jsonl.gz`, `${folder}/repaired-${at}.jsonl.gz`]
    writeFileSync(cut, wire.subarray(0, at))
    await repair(cut, path)
    appendFileSync(path, encodeAll(log, ['next']))
    const records = String(gunzipSync(readFileSync(path)))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect(records).toEqual([...RECORDS.slice(0, records.length - 1), 'next'])
    expect(records.length).toBeGreaterThan(
      pieces.filter((_piece, i) => join(...pieces.slice(0, i + 1)).length <= at).length,
    )
  }
})

test('a repair never overwrites a gzip log, where records may stand behind what looks like its end', async () => {
  const { log, repair } = await recipe('Repair a gzip log')
  const path = `${folder}/appended.jsonl.gz`
  // The first block is stored, and claims more bytes than the file has.
  const wire = join(gzipSync(`1\n${' '.repeat(1000)}`, { level: 0 }).subarray(0, 17), gzipSync('2'))
  writeFileSync(path, wire)
  await repair(path, `${path}.new`)
  expect(decodeAll(log, readFileSync(`${path}.new`))).toEqual([1])
  await expect(repair(path, path)).rejects.toMatchObject({ code: 'EEXIST' })
  expect(join(readFileSync(path))).toEqual(wire)
})

const { follow } = await recipe('Follow a growing file')

test('a follower that restarts often, behind torn lines, gets each record once', async () => {
  const path = `${folder}/growing.jsonl`
  const records = Array.from({ length: 300 }, (_, n) => (n % 3 ? 1000 + n : { n, text: 'é😀'.repeat(n * 50) }))
  const wire = join('\ufeff', ...records.map((record, n) => JSON.stringify(record) + ['\n', '\r\n', '\n\n'][n % 3]))
  writeFileSync(path, '')
  async function grow() {
    const cuts = sample(fc.nat(wire.length), 200).sort((a, b) => a - b)
    for (const end of [...cuts, wire.length]) {
      appendFileSync(path, wire.subarray(statSync(path).size, end))
      await sleep(10)
    }
  }
  const growing = grow()
  const seen = []
  let stored = 0
  for (const lifetime of sample(fc.integer({ min: 1, max: 6 }), records.length)) {
    const last = Math.min(seen.length + lifetime, records.length)
    if (seen.length === last) break
    for await (const { record, offset } of follow(path, stored)) {
      stored = offset
      if (seen.push(record) === last) break
    }
  }
  await growing
  expect(seen).toEqual(records)
})

test('a follower never gives half a number, outlives a repair, and notices a file that has shrunk', async () => {
  const path = `${folder}/repaired.jsonl`
  writeFileSync(path, '1\n23')
  const follower = follow(path)
  expect((await follower.next()).value).toEqual({ record: 1, offset: 2 })
  const next = follower.next()
  await sleep(50)
  truncateSync(path, 2)
  appendFileSync(path, '456\n')
  expect((await next).value).toEqual({ record: 456, offset: 6 })
  truncateSync(path)
  await expect(follower.next()).rejects.toThrow('shrunk')
})
