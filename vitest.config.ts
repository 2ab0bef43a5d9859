import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const packages: string = fileURLToPath(new URL('packages', import.meta.url))

/** The folders under `test/` that `npm test` leaves out, by project. Every other `*.test.ts` is a unit test. */
const FOLDERS: Record<string, string[]> = {
  surface: ['surface'],
  system: ['system', 'fuzz', 'cli'],
  interop: ['interop'],
  release: ['release'],
}
const testsIn = (folders: string[]): string[] => folders.map((folder) => `test/${folder}/**/*.test.ts`)

/** The tests that run once more as if the runtime had no node:zlib. */
const WITHOUT_ZLIB: string[] = [
  'packages/compression/src/{grpc,diagnosis/diagnose,dictionary/train-dictionary}.test.ts',
  'packages/compression/src/deflate/{deflate,deflate-frames,gzip-header,raw-writer}.test.ts',
  'packages/streams/src/one.test.ts',
  'packages/core/src/checksums/crc32.test.ts',
  'test/{laws,oversize,golden/golden}.test.ts',
  'test/fuzz/{decoders,deflate-writer}.test.ts',
  'test/interop/{deflate-vectors,peers}.test.ts',
]

/** Short files that take long. Vitest starts with the largest files, so these would still run when the rest are done. */
const LONGEST: RegExp = /test\/(release\/(programs|manuals|threads)|system\/(transports|examples)|fuzz\/\w+)\.test\.ts$/

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.test(moduleId) ? 0 : 1)
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b))
  }
}

// An npm script has no way to set a variable that works in every shell.
if (process.argv.join(' ').includes('--mode fuzz')) process.env.RUNS ??= '100'

export default defineConfig({
  resolve: {
    alias: [
      { find: /^wirestack$/, replacement: `${packages}/wirestack/src/index.ts` },
      { find: /^wirestack\/(\w+)$/, replacement: `${packages}/wirestack/src/$1.ts` },
      { find: /^@wirestack\/(\w+)(\/node)?$/, replacement: `${packages}/$1/src$2/index.ts` },
    ],
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    exclude: ['**/node_modules/**', ...(process.env.WITHOUT_VECTORS ? ['**/*-vectors.test.ts'] : [])],
    // Many tests wait for a timer or another process, so one more worker than cores keeps the cores in use.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    setupFiles: ['test/support/quick-equality.ts'],
    coverage: {
      include: ['packages/*/src/**/*.ts'],
      exclude: ['packages/cli/**', '**/*.test-d.ts'],
      reporter: [['text', { skipFull: true }]],
      reportOnFailure: true,
      thresholds: { branches: 95 },
    },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          isolate: false,
          setupFiles: ['test/support/fresh-start.ts'],
          include: ['{packages,test}/**/*.test.ts'],
          exclude: testsIn(Object.values(FOLDERS).flat()),
        },
      },
      {
        extends: true,
        test: {
          name: 'types',
          include: [],
          typecheck: { enabled: true, include: ['{packages,test}/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
        },
      },
      { extends: true, test: { name: 'surface', include: testsIn(FOLDERS.surface) } },
      // A timeout only ends a hang. Under coverage on a busy machine, sound tests of this project take over a minute.
      { extends: true, test: { name: 'system', include: testsIn(FOLDERS.system), testTimeout: 300_000 } },
      { extends: true, test: { name: 'interop', include: testsIn(FOLDERS.interop) } },
      {
        extends: true,
        test: { name: 'without-zlib', include: WITHOUT_ZLIB, setupFiles: ['test/support/hide-zlib.ts'] },
      },
      {
        extends: true,
        test: {
          name: 'release',
          include: testsIn(FOLDERS.release),
          testTimeout: 600_000,
          hookTimeout: 600_000,
          globalSetup: ['test/release/setup.ts'],
        },
      },
    ],
  },
})
