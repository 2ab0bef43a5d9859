/**
 * Property tests for layers of your own.
 *
 * @module wirestack/testing
 */

export { type CheckOptions, checkLayer, chunkings, damage, LawError } from '@wirestack/testing'
