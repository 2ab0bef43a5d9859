import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineConfig, type UserConfig } from 'tsdown'

const PACKAGES: string = fileURLToPath(new URL('packages', import.meta.url))

const ENTRIES: Record<string, string> = {
  index: 'packages/wirestack/src/index.ts',
  node: 'packages/wirestack/src/node.ts',
  rpc: 'packages/wirestack/src/rpc.ts',
  testing: 'packages/wirestack/src/testing.ts',
}

/** Built in, because finding and loading them costs more than all of our own code. Each has its output file. */
const INLINED_IN: Record<string, string> = { 'lib/cbor': 'cbor-x', 'lib/compression': 'fflate' }
const INLINED: string[] = Object.values(INLINED_IN)

/** The name, version and licence of the package in an output file, in the kind of comment that bundlers keep. */
function noticeOf({ name: chunk }: { name: string }): string {
  const name = INLINED_IN[chunk]
  if (!name) return ''
  const read = (file: string): string => readFileSync(new URL(`node_modules/${name}/${file}`, import.meta.url), 'utf8')
  return `/*! This file includes ${name} ${JSON.parse(read('package.json')).version}.\n\n${read('LICENSE').trim()}\n*/`
}

/**
 * The output file for a source file, or `null` to put it with the entry point that uses it.
 *
 * Node pays for every file that it imports, and a user's bundler can drop code with side effects, such as cbor-x, only
 * as a whole file. One file for each package, with CBOR apart, serves both.
 */
function chunkOf(id: string): string | null {
  const path = relative(PACKAGES, id).replaceAll('\\', '/')
  if (path.includes('node_modules/fflate/')) return 'lib/compression'
  if (/node_modules\/cbor-x\/|^codecs\/.*cbor/.test(path)) return 'lib/cbor'
  // Only a channel's memory budget uses these.
  if (path.startsWith('core/src/heap/')) return 'lib/connection'
  if (path.startsWith('wirestack/src/parse-stack')) return 'lib/parse-stack'
  // The command line finds its sample and its version by paths from its own files, so it keeps its layout.
  if (/^cli\/src\/(?!main\.ts)/.test(path)) return path.replace(/\.ts$/, '')
  const name = /^(core|codecs|compression|connection|framing|guards|streams)\/src\/(?!node\/)/.exec(path)?.[1]
  return name ? `lib/${name}` : null
}

const common: UserConfig = {
  platform: 'neutral',
  target: 'es2022',
  treeshake: { moduleSideEffects: false },
  checks: { pluginTimings: false },
}

export default defineConfig([
  {
    ...common,
    entry: { ...ENTRIES, cli: 'packages/cli/src/main.ts' },
    deps: { neverBundle: [/^node:/], onlyBundle: INLINED },
    copy: [
      { from: 'packages/cli/sample', to: 'dist/cli' },
      ...INLINED.map((name) => ({ from: `node_modules/${name}/LICENSE`, to: 'dist/licenses', rename: `${name}.txt` })),
    ],
    dts: false,
    hash: false,
    // V8 folds a constant of the same file into a hot loop, but loads an imported one each time.
    inputOptions: { preserveEntrySignatures: 'allow-extension', optimization: { inlineConst: true } },
    outputOptions: {
      postBanner: noticeOf,
      // Editors read doc comments from the .d.ts files. Here they would only be more for Node to load.
      comments: { jsdoc: false },
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf }] },
    },
  },
  // Types keep one file for each source file, so that no name is changed to avoid a clash.
  {
    ...common,
    entry: ENTRIES,
    deps: { neverBundle: [/^node:/] },
    unbundle: true,
    root: 'packages',
    dts: { emitDtsOnly: true },
  },
])
