import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { json, jsonItems, jsonValues } from 'wirestack'
import { inChunks, join, outcome } from '../support/cases.ts'
import { vector, vectorPath } from '../support/vectors.ts'

/** Not one document, but a sound sequence of no values or of two. */
const SEQUENCES = [
  'n_single_space',
  'n_structure_no_data',
  'n_structure_UTF8_BOM_no_data',
  'n_structure_double_array',
  'n_structure_object_with_trailing_garbage',
]

/** Where the grammar leaves a choice, we refuse what is not UTF-8 and accept the rest. */
function isUtf8(bytes) {
  return Buffer.from(Buffer.from(bytes).toString()).equals(bytes) && !bytes.includes(0)
}

test.each(readdirSync(vectorPath('json/test_parsing')))('%s', (file) => {
  const document = vector(`json/test_parsing/${file}`)
  const isValid = file.startsWith('y_') || (file.startsWith('i_') && isUtf8(document))
  const hasBom = document[0] === 0xef && document[2] === 0xbf
  const value = isValid ? JSON.parse(new TextDecoder().decode(document)) : undefined

  // A BOM belongs at the start of a stream, not of a message.
  expect(outcome(json(), [document]).values).toEqual(isValid && !hasBom ? [value] : [])
  expect(outcome(json({ bigint: true }), [document]).values).toHaveLength(Number(isValid && !hasBom))

  for (const size of [document.length + 20, 1, 3]) {
    const read = (layer, ...pieces) => outcome(layer, inChunks(join(...pieces), size))
    const items = read(jsonItems(''), document)
    const values = read(jsonValues(), document)
    expect(items.error === undefined).toBe(isValid)
    expect(values.error === undefined).toBe(isValid || SEQUENCES.includes(file.slice(0, -5)))
    if (isValid) expect(values.values).toEqual([value])
    if (Array.isArray(value)) expect(items.values).toEqual(value)
    // Off the pointer, only our own checker sees it.
    expect(read(jsonItems('/1'), '[', document, ',[]]').error === undefined).toBe(isValid && !hasBom)
  }
})
