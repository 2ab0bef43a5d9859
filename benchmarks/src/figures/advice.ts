import { execFileSync } from 'node:child_process'
import type { Figure } from '../figure.ts'
import { CLI } from '../files.ts'

const RUNS: number = 10

function recommendation(): string {
  return JSON.parse(execFileSync(process.execPath, [CLI, 'bench', '--json'], { encoding: 'utf8' })).recommendation.spec
}

/** Whether `wirestack bench` gives the same advice every time, on its own sample and its default link. */
export function steadyAdvice(): Figure[] {
  const specs = Array.from({ length: RUNS }, recommendation)
  const counts = [...new Set(specs)].map(
    (spec) => `\`${spec}\` ${specs.filter((other) => other === spec).length} times`,
  )
  return [
    {
      what: `Recommended by ${RUNS} runs of \`wirestack bench\``,
      value: counts.join(', '),
      target: 'one stack',
      isMet: counts.length === 1,
    },
  ]
}
