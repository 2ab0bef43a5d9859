import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

/** Other people's test data is not in this repository. CONTRIBUTING.md lists it. */
const VECTORS = process.env.VECTORS ?? fileURLToPath(new URL('../../../shared/vectors', import.meta.url))

export const vectorPath = (path) => `${VECTORS}/${path}`
export const vector = (path) => new Uint8Array(readFileSync(vectorPath(path)))
export const vectorText = (path) => readFileSync(vectorPath(path), 'utf8')

/** Debian's python3-cbor2 belongs to Debian's Python, which may not be the first on the PATH. */
export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3'
