export { checksum } from './checksum.ts'
export { type GuardedOptions, guarded } from './guarded.ts'
export { magic } from './magic.ts'
