import { defineConfig } from 'tsdown'

export default defineConfig({
  entry: {
    index: 'packages/wirestack/src/index.ts',
    node: 'packages/wirestack/src/node.ts',
    rpc: 'packages/wirestack/src/rpc.ts',
    testing: 'packages/wirestack/src/testing.ts',
    cli: 'packages/cli/src/main.ts',
  },
  // One output file per source file, so a user's bundler drops fflate and cbor-x with the layers that import them.
  unbundle: true,
  root: 'packages',
  platform: 'neutral',
  target: 'es2022',
  deps: { neverBundle: [/^node:/] },
  copy: [{ from: 'packages/cli/sample', to: 'dist/cli' }],
  treeshake: { moduleSideEffects: false },
  dts: true,
  checks: { pluginTimings: false },
})
