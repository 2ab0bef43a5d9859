export { type CheckOptions, checkLayer, chunkings, damage, LawError } from '@wirestack/testing'
