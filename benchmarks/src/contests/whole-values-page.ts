// The part of `whole-values.ts` that runs in the page.

import { gunzipSync, gzipSync } from 'fflate'
import { gzip, ungzip } from 'pako'
import { decodeOne, deflate, encodeOne } from 'wirestack'
import { assertSame, fromBase64, type Rounds, type Times, time } from '../in-page.ts'

type Work = (input: Uint8Array<ArrayBuffer>) => Uint8Array

export interface PageTask extends Rounds {
  direction: 'encode' | 'decode'
  /** Each value, and what zlib makes of it, in base64. */
  values: [plain: string, gzip: string][]
}

const GZIP: ReturnType<typeof deflate> = deflate({ format: 'gzip' })

const CONTESTANTS: Record<PageTask['direction'], Record<string, Work>> = {
  encode: { ours: (input) => encodeOne(GZIP, input), pako: (input) => gzip(input), fflate: (input) => gzipSync(input) },
  decode: {
    ours: (input) => decodeOne(GZIP, input),
    pako: (input) => ungzip(input),
    fflate: (input) => gunzipSync(input),
  },
}

export function race(task: PageTask): Promise<Times> {
  const isEncoding = task.direction === 'encode'
  const values = task.values.map((pair) => pair.map(fromBase64))
  const inputs = values.map((pair) => pair[isEncoding ? 0 : 1])
  const laps = Object.entries(CONTESTANTS[task.direction]).map(([name, work]): [string, () => void] => {
    for (const [i, input] of inputs.entries())
      assertSame(name, isEncoding ? gunzipSync(work(input)) : work(input), values[i][0])
    return [name, (): void => inputs.forEach(work)]
  })
  return time(Object.fromEntries(laps), task)
}
