import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { TABLE } from './states.ts'

const PAGE = new URL('../../../docs/life-cycle.md', import.meta.url)

/** One side of the table as a Mermaid diagram, with one arrow for all the events between two states. */
function diagram(side) {
  const arrows = new Map()
  for (const [event, row] of Object.entries(TABLE)) {
    for (const [from, to] of Object.entries(row[side])) {
      if (from !== to) arrows.set(`${from} --> ${to}`, [...(arrows.get(`${from} --> ${to}`) ?? []), event])
    }
  }
  const lines = [...arrows].map(([arrow, events]) => `  ${arrow}: ${events.join(', ')}`)
  return ['```mermaid', 'stateDiagram-v2', '  [*] --> open', ...lines, '```'].join('\n')
}

// After a change to the table, `npx vitest run life-cycle -u` draws the page again.
test('the manual draws the table as it is, and explains each event', async () => {
  const page = readFileSync(PAGE, 'utf8')
  let side = 0
  await expect(page.replace(/```mermaid.*?```/gs, () => diagram(side++))).toMatchFileSnapshot(PAGE.pathname)
  const prose = page.replace(/```.*?```/gs, '')
  expect([side, Object.keys(TABLE).filter((event) => !prose.includes(`\`${event}\``))]).toEqual([2, []])
})
