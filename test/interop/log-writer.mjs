// Appends to a log with the recipe, and prints a dot for each record that has been flushed.

import { writeSync } from 'node:fs'

const [recipe, path, run] = process.argv.slice(2)
const append = await (await import(recipe)).openLog(path)
for (let n = 0; n < 50_000; n++) {
  append({ run: Number(run), n, text: 'é'.repeat((n * 997) % 5000) })
  writeSync(1, '.')
}
