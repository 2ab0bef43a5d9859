import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs'
import { type AddressInfo, connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { encodeAll, parseStack } from 'wirestack'
import { quantile } from '../contest.ts'
import type { Figure } from '../figure.ts'
import { CLI } from '../files.ts'
import { messagesOf } from '../workloads.ts'

const SPECS: string[] = ['json,length-prefix', 'json,length-prefix,deflate', 'json,deflate,length-prefix']
const REPEATS: number = 15
const ROUNDS: number = 3
const TARGET: number = 50_000

/** The seconds from the first byte sent until a tap that prints to `file` has printed all and exited. */
async function timeTap(spec: string, wire: Uint8Array, file: string): Promise<number> {
  const server = createServer((socket) => socket.resume())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const args = ['tap', spec, '--listen', '0', '--to', String((server.address() as AddressInfo).port)]
  const output = openSync(file, 'w')
  const tap = spawn(process.execPath, [CLI, ...args], { stdio: ['ignore', output, 'pipe'], timeout: 60_000 })
  try {
    const exited = once(tap, 'exit')
    const [greeting] = await once(tap.stderr as Readable, 'data')
    const port = /listening on [\d.]+:(\d+)/.exec(String(greeting))?.[1]
    if (!port) throw new Error(String(greeting))
    const start = performance.now()
    await once(connect(Number(port), '127.0.0.1').end(wire).resume(), 'close')
    tap.kill('SIGINT')
    await exited
    return (performance.now() - start) / 1000
  } finally {
    tap.kill('SIGKILL')
    closeSync(output)
    server.close()
  }
}

/** How many small messages a second `wirestack tap` forwards, decodes and prints to a file. */
export async function tapRate(): Promise<Figure[]> {
  const messages = Array<object[]>(REPEATS).fill(messagesOf('small')).flat()
  const folder = mkdtempSync(join(tmpdir(), 'wirestack-'))
  const file = join(folder, 'tap.jsonl')
  const figures: Figure[] = []
  try {
    for (const spec of SPECS) {
      const wire = encodeAll(parseStack(spec), messages) as Uint8Array
      const rates: number[] = []
      for (let round = 0; round < ROUNDS; round++) {
        rates.push(messages.length / (await timeTap(spec, wire, file)))
        const shown = readFileSync(file, 'latin1').split('"client","value":').length - 1
        if (shown !== messages.length) throw new Error(`tap showed ${shown} of ${messages.length} messages`)
      }
      const rate = quantile(rates, 0.5)
      figures.push({
        what: `\`wirestack tap ${spec}\` to a file, small messages`,
        value: `${Number(rate.toPrecision(2)).toLocaleString('en-US')} a second`,
        target: TARGET.toLocaleString('en-US'),
        isMet: rate >= TARGET,
      })
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
  return figures
}
