import { createHash } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { bytes, deflate, stack } from 'wirestack'
import { ENGINES, hex, inChunks, join, outcome } from '../support/cases.ts'
import { vector, vectorText } from '../support/vectors.ts'

const CASES = ['expected.json', 'zlib/infcover-cases.json', 'zlib/puff-cases.json'].flatMap((list) =>
  JSON.parse(vectorText(`deflate/${list}`)),
)

describe.each(ENGINES)('%s', (engine) => {
  test.each(CASES.map((each) => [each.file ?? each.hex, each]))(
    '%s',
    (_name, { file, format, result, sha256, dictionaryHex, ...rest }) => {
      const wire = file ? vector(`deflate/${file}`) : hex(rest.hex)
      const layer = deflate({ engine, format, dictionary: dictionaryHex && hex(dictionaryHex) })
      const readings = [
        outcome(stack(bytes(), layer), [wire]),
        ...[wire.length, 1, 7, 4096].map((size) => outcome(layer, inChunks(wire, size))),
      ]
      for (const { values, error } of readings) {
        if (result === 'ok')
          expect([
            error,
            createHash('sha256')
              .update(join(...values))
              .digest('hex'),
          ]).toEqual([undefined, sha256])
        else if (result === 'truncated') expect(error?.code).toBe('TRUNCATED')
        else if (rest.error.startsWith('incorrect')) expect(error?.code).toBe('BAD_CHECKSUM')
        // fflate reads further than zlib before it finds some faults, and these inputs end first.
        else expect(error?.code).toMatch(engine === 'fflate' ? /BAD_COMPRESSION|TRUNCATED/ : 'BAD_COMPRESSION')
      }
      if (result !== 'ok' || rest.members > 1) return
      for (let size = wire.length - 1; size > 0; size -= size > wire.length - 12 ? 1 : Math.ceil(wire.length / 30)) {
        expect(outcome(layer, [wire.subarray(0, size)]).error?.code, `the first ${size} bytes`).toBe('TRUNCATED')
      }
    },
  )
})
