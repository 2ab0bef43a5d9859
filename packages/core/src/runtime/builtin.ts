/**
 * A built-in module of Node, Bun or Deno, or `undefined` in a browser or on an edge runtime.
 * Asking at run time leaves no import for a bundler to trip over.
 */
export function builtin<Module>(name: string): Module | undefined {
  try {
    return globalThis.process?.getBuiltinModule?.(name) as Module | undefined
  } catch {
    // Next.js Edge has a `getBuiltinModule` that only throws.
    return undefined
  }
}
