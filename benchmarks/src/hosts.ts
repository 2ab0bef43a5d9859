// Runs a module of the benchmarks where there is no node:zlib. The module exports `race`, which takes and gives JSON.

import { execFileSync, spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { temporaryFile } from './files.ts'

function chromiumPath(): string {
  return process.env.CHROMIUM ?? String(spawnSync('sh', ['-c', 'command -v chromium']).stdout ?? '').trim()
}

export function lacksChromium(): string | undefined {
  return chromiumPath() ? undefined : 'chromium is not installed, and CHROMIUM is not set'
}

/** A script that defines `page`, from a path under `src/`. */
async function bundle(path: string): Promise<string> {
  const { build } = await import('esbuild')
  const entry = fileURLToPath(new URL(`../src/${path}`, import.meta.url))
  // With no tsconfig, `wirestack` is the built package, as in every other row.
  const built = await build({ entryPoints: [entry], bundle: true, globalName: 'page', write: false, tsconfigRaw: {} })
  return built.outputFiles[0].text
}

function call(task: unknown): string {
  return `Promise.resolve(page.race(${JSON.stringify(task)})).then(JSON.stringify)`
}

/** In a blank page, which loads nothing from anywhere. */
export async function inChromiumPage<Result>(path: string, task: unknown): Promise<Result> {
  const { chromium } = await import('playwright-core')
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: ['--disable-gpu'] })
  try {
    const page = await browser.newPage()
    await page.addScriptTag({ content: await bundle(path) })
    return JSON.parse(await page.evaluate(call(task)))
  } finally {
    await browser.close()
  }
}

/** On Bun, which has Safari's engine, with its built-in modules hidden. It comes from npm. */
export async function onBunWithoutZlib<Result>(path: string, task: unknown): Promise<Result> {
  const script = `process.getBuiltinModule = () => undefined\n${await bundle(path)}\n${call(task)}.then(console.log)`
  const file = temporaryFile(Buffer.from(script))
  return JSON.parse(String(execFileSync('npx', ['--yes', '--package=bun@1', '--', 'bun', file])))
}
