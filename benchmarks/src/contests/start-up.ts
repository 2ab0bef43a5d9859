import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { compare, type Standing } from '../contest.ts'

export const START_UP: string = "import('wirestack') in a new process"

const WARM_UP_ROUNDS: number = 2
const ROUNDS: number = 21

/** The exports by which we know that each package has loaded. */
const CONTESTANTS: [name: string, exported: string][] = [
  ['wirestack', 'stack'],
  ['ws', 'WebSocketServer'],
]

/** Prints the milliseconds that one import takes. Node's own start is the same for both, so it is left out. */
const PROGRAM: string = `
  const [name, exported] = process.argv.slice(2)
  const start = performance.now()
  const library = await import(name)
  const elapsed = performance.now() - start
  if (typeof library[exported] !== 'function') throw new Error(name + ' has no ' + exported)
  console.log(elapsed)`

export function startUp(): Standing {
  // A file beside this one finds the packages as a user's program would. `node -e` would load other modules first.
  const file = fileURLToPath(new URL(`start-up-${process.pid}.mjs`, import.meta.url))
  const times: number[][] = [[], []]
  writeFileSync(file, PROGRAM)
  try {
    for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      for (const i of round % 2 ? [1, 0] : [0, 1]) {
        const elapsed = Number(execFileSync(process.execPath, [file, ...CONTESTANTS[i]], { encoding: 'utf8' }))
        if (round >= WARM_UP_ROUNDS) times[i].push(elapsed)
      }
    }
  } finally {
    rmSync(file)
  }
  return { work: START_UP, target: 1, peer: "import('ws')", unit: 'imports/s', ...compare(1, times[0], times[1]) }
}
