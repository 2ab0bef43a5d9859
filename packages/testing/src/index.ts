export { chunkings, chunkSizes, cut, damage, faults, inflict } from './arbitraries.ts'
export { type CheckOptions, checkLayer, LawError } from './check-layer.ts'
