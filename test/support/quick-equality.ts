// Vitest compares byte arrays one element at a time, which can take longer than the code under test. This comes before
// each test file, and lets Node confirm the ones that are equal. Vitest still judges all others, and shows the difference.

import { isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'

const areEqualBytes = (a, b) => (a instanceof Uint8Array && isDeepStrictEqual(a, b)) || undefined

// Unit test files share a process, where one tester is enough.
const ADDED = Symbol.for('wirestack: quick equality')
if (!globalThis[ADDED]) expect.addEqualityTesters([areEqualBytes])
globalThis[ADDED] = true
