import { equal } from 'node:assert/strict'
import { createReadStream } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { deflate } from 'wirestack'
import { createEncodeStream } from 'wirestack/node'
import { quantile } from '../contest.ts'
import type { Figure } from '../figure.ts'
import { jsonLines, temporaryFile } from '../files.ts'
import { messagesOf } from '../workloads.ts'

const STREAMS: number = 100

/** Many streams compress a file each, while a small file is read again and again beside them. */
export async function manyStreams(): Promise<Figure[]> {
  const text = jsonLines(messagesOf('small'))
  const [large, small] = [temporaryFile(text, 3), temporaryFile(text.subarray(0, 4096))]
  const layer = deflate({ format: 'gzip' })
  const discard = (): Writable => new Writable({ write: (_chunk, _encoding, done): void => done() })
  let isDone = false
  const compressing = Promise.all(
    Array.from({ length: STREAMS }, () =>
      pipeline(createReadStream(large), createEncodeStream(layer, { threads: Infinity }), discard()),
    ),
  ).finally(() => {
    isDone = true
  })
  const reads: number[] = []
  while (!isDone) {
    const start = performance.now()
    equal((await readFile(small)).length, 4096)
    reads.push(performance.now() - start)
    await sleep(10)
  }
  await compressing
  const peak = process.resourceUsage().maxRSS / 1024
  const [median, worst] = [0.5, 1].map((fraction) => quantile(reads, fraction).toFixed(1))
  return [
    {
      what: `Peak resident memory while ${STREAMS} streams gzip 8 MB each on threads`,
      value: `${peak.toFixed(0)} MiB`,
      target: 'under 300 MiB',
      isMet: peak < 300,
    },
    { what: 'Reading a small file beside them', value: `${median} ms, and ${worst} ms at worst` },
  ]
}
