// Programs that count on a Transform to have done its work by the next turn, and in the same way each time.

import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { appendFileSync, createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { mock } from 'node:test'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { codeOf, range, wirestack } from './setting.mjs'

const { createDecodeStream, createEncodeStream, encodeAll, parseStack } = wirestack
const BOTH = ['0.1.0', '0.2.0']
const layer = parseStack('json,lines,deflate:gzip')
const rows = (count) => range(count).map((id) => ({ id, path: `/items/${(id * 7919) % 10_007}`, note: 'x'.repeat(60) }))

/** How many rows the bytes hold, and how they end. */
function countRows(bytes) {
  const decoder = layer.decoder()
  let count = 0
  try {
    decoder.write(bytes)
    for (const _ of decoder) count++
    decoder.end()
    for (const _ of decoder) count++
  } catch (error) {
    return [count, codeOf(error)]
  }
  return [count, 'clean']
}

async function withFile(use) {
  const folder = mkdtempSync(`${tmpdir()}/wirestack-`)
  try {
    return await use(`${folder}/rows`)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** The logger's whole process. */
export async function logAndExit(path) {
  const log = createEncodeStream(layer).on('data', (chunk) => appendFileSync(path, chunk))
  for (const row of rows(4000)) log.write(row)
  await nextTurn()
  process.exit()
}

async function endAndRead(pause) {
  const stream = createEncodeStream(layer)
  for (const row of rows(1000)) stream.write(row)
  stream.end()
  await pause()
  const chunks = []
  for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) chunks.push(chunk)
  return countRows(Buffer.concat(chunks))
}

const sinkOf = (take) =>
  new Writable({
    write(chunk, _encoding, callback) {
      take(chunk)
      callback()
    },
  })

export const PROGRAMS = {
  'a logger appends each chunk synchronously, writes 4,000 rows, and exits a turn later': {
    worksOn: BOTH,
    // The stream was flushed, but never ended.
    gives: [4000, 'TRUNCATED'],
    run: () =>
      withFile((path) => {
        writeFileSync(path, '')
        const program = `(await import('${import.meta.url}')).logAndExit(process.argv[1])`
        spawnSync(process.execPath, ['--input-type=module', '-e', program, path], { stdio: 'inherit' })
        return countRows(readFileSync(path))
      }),
  },

  'a paged source in a pipeline throws a turn after its last page': {
    worksOn: BOTH,
    gives: ['NO_PAGE', 4000, 'TRUNCATED'],
    async run() {
      async function* pages() {
        for (const _ of range(4)) {
          yield* rows(1000)
          await nextTurn()
        }
        throw Object.assign(new Error('the next page is missing'), { code: 'NO_PAGE' })
      }
      const chunks = []
      const sink = sinkOf((chunk) => chunks.push(chunk))
      const outcome = await pipeline(pages, createEncodeStream(layer), sink).then(codeOf, codeOf)
      return [outcome, ...countRows(Buffer.concat(chunks))]
    },
  },

  'end(), and read() a turn later': {
    worksOn: BOTH,
    gives: [1000, 'clean'],
    run: () => endAndRead(nextTurn),
  },

  'end(), and read() after a minute of fake timers': {
    worksOn: BOTH,
    gives: [1000, 'clean'],
    run() {
      mock.timers.enable({ apis: ['setTimeout', 'setInterval', 'setImmediate'] })
      return endAndRead(() => mock.timers.tick(60_000))
    },
  },

  'the same file is compressed eight times, to the same bytes': {
    worksOn: BOTH,
    gives: 1,
    run: () =>
      withFile(async (path) => {
        const plain = parseStack('json,lines')
        writeFileSync(path, encodeAll(plain, rows(40_000)))
        const digests = new Set()
        for (const _ of range(8)) {
          const hash = createHash('sha256')
          const sink = sinkOf((chunk) => hash.update(chunk))
          await pipeline(createReadStream(path), createDecodeStream(plain), createEncodeStream(layer), sink)
          digests.add(hash.digest('hex'))
        }
        return digests.size
      }),
  },
}
