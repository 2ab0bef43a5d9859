// `npm run docs`: builds the site into site/, and fails if it finds any problem.

import { join, resolve } from 'node:path'
import { buildSite } from './build.ts'

const root: string = resolve(import.meta.dirname, '../..')
const problems: string[] = await buildSite(root, join(root, 'site'))

for (const problem of problems) console.error(problem)
if (problems.length > 0) process.exitCode = 1
else console.log('Open site/index.html in a browser.')
