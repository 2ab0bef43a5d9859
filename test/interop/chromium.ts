import { buildSync } from 'esbuild'
import { chromium } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { succeed } from '../support/programs.ts'

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

/** A Chromium that keeps off the network, and lasts until the end of the test. */
export async function startChromium(...flags) {
  const executablePath = process.env.CHROMIUM ?? succeed(['sh', '-c', 'command -v chromium']).stdout.trim()
  const browser = await chromium.launch({ executablePath, args: [...FLAGS, ...flags] })
  onTestFinished(() => browser.close())
  return browser
}

/** Bundles a file with esbuild, and runs it in a page. `options` are esbuild's. */
export function runInPage(page, path, options) {
  const [{ text }] = buildSync({ entryPoints: [path], bundle: true, write: false, ...options }).outputFiles
  return page.addScriptTag({ content: text, type: options.format === 'esm' ? 'module' : undefined })
}
