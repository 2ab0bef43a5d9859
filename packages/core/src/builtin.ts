/**
 * A built-in module of Node, Bun or Deno, or `undefined` in a browser.
 * Asking at run time leaves no import for a bundler to trip over.
 */
export function builtin<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Module | undefined
}
