import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const packages: string = fileURLToPath(new URL('packages', import.meta.url))

/** The folders of the tests that need the built package, or are slow. `npm test` leaves them out. */
const SYSTEM: string[] = ['test/{system,fuzz,cli,surface}/**/*.test.ts']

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
    // Vitest leaves one core free by default, which is half of a small machine.
    maxWorkers: '100%',
    coverage: {
      include: ['packages/*/src/**/*.ts'],
      exclude: ['packages/cli/**', '**/*.test-d.ts'],
      reporter: [['text', { skipFull: true }]],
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
          exclude: ['test/{interop,release}/**', ...SYSTEM],
          typecheck: { enabled: true, include: ['{packages,test}/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
        },
      },
      { extends: true, test: { name: 'system', include: SYSTEM } },
      { extends: true, test: { name: 'interop', include: ['test/interop/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'release',
          include: ['test/release/**/*.test.ts'],
          testTimeout: 600_000,
          hookTimeout: 600_000,
          // Each file packs the package, and some versions of npm build it again to do so.
          fileParallelism: false,
        },
      },
    ],
  },
})
