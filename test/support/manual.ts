import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './programs.ts'

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  ...readdirSync(`${ROOT}docs`, { recursive: true }).map((file) => `docs/${file}`),
].filter((page) => page.endsWith('.md'))
export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8')

/** The name and the text of each code block of one language in the manual. */
export function blocks(language) {
  return PAGES.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code], i) => [
      `${page.replace(/\W/g, '-')}-${i + 1}`,
      code,
    ]),
  )
}

/** What the `// =>` comments of a program say that it prints. */
export const shownOutput = (code) => [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`).join('')

/** Lets the code in `folder` import the built package, and the other packages that the manual uses. */
export function linkPackages(folder, wirestack = ROOT) {
  mkdirSync(`${folder}/node_modules`, { recursive: true })
  symlinkSync(wirestack, `${folder}/node_modules/wirestack`)
  for (const name of ['@types', 'fast-check', 'msgpackr', 'protobufjs', 'snappy', 'ws', 'zod'])
    symlinkSync(`${ROOT}node_modules/${name}`, `${folder}/node_modules/${name}`)
}
