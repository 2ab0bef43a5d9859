// Mutation fuzzing. `npm run fuzz` runs it a hundred times as long.

import { contextsInUse } from '@wirestack/compression'
import { chunkSizes, cut, faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encodeAll, parseStack, WireError } from 'wirestack'
import { HAS_ZLIB, hex, join, outcome } from '../support/cases.ts'
import { HAS_ZSTD } from '../support/compression.ts'
import { forAll } from '../support/property.ts'
import { SPECS, valuesFor } from '../support/stacks.ts'

/** Bytes that mean much to some parser. */
const TOKENS = [
  ...[
    '00',
    'ff',
    'ffffffff',
    '0000ffff',
    '1f8b081e',
    '5f',
    '7f',
    '9f',
    'bf',
    'c2',
    'c1',
    'd81c',
    '1bff',
    'f557',
    'efbbbf',
    'c0',
    'db',
    '28b52ffd',
    '502a4d18',
  ].map(hex),
  ...[...'[]{}",:\\\r\n\x1e-9e', 'data:'].map((char) => join(char)),
]

const mutation = fc.oneof(
  faults().map((fault) => (wire) => inflict(wire, fault)),
  fc.tuple(fc.nat(), fc.constantFrom(...TOKENS)).map(
    ([at, token]) =>
      (wire) =>
        inflict(wire, { kind: 'insert', at, noise: [...token] }),
  ),
  fc.tuple(fc.nat(), fc.nat()).map(
    ([a, b]) =>
      (wire) =>
        join(wire.subarray(0, a % (wire.length + 1)), wire.subarray(b % (wire.length + 1))),
  ),
)

/** The most that one byte can grow to. In zstd, a run of 128 KiB takes four, and in Brotli one of 16 MiB about as few. */
const expansionOf = (spec) =>
  spec.includes('brotli') ? 2 ** 22 : spec.includes('zstd') ? 32768 : spec.includes('deflate') ? 1032 : 1

const NOISY_LINE = 'bytes,length-prefix:u16le:magic=MG:checksum=crc16-modbus'

const READERS = [
  ...SPECS.map((spec) => [spec, spec]),
  ['bytes,guarded:resync=true', 'bytes,guarded'],
  ['json-items:/*/*', 'json-items'],
  ['json-items:/1:bigint=true', 'json-items'],
  ['cbor-sequence:invalidText=bytes:maxDepth=2:maxMessageBytes=30', 'cbor-sequence'],
  ['text,lines,deflate:auto:trailing=ignore:unfinished=allow', 'text,lines,deflate:gzip'],
  [`${NOISY_LINE}:resync=true`, NOISY_LINE],
  ...[
    ...['length-prefix', 'netstring', 'content-length', 'grpc', 'guarded', 'cobs', 'deflate-frames'].map(
      (framer) => `bytes,${framer}`,
    ),
    ...['slip', 'lines', 'lines:cr', 'delimited:0x00', 'json-seq'].map((framer) => `json,${framer}`),
    ...['json-values', 'json-items', 'cbor-sequence'],
  ].map((spec) => [`${spec}:maxMessageBytes=9:oversize=skip`, spec]),
  ['sse:json:maxMessageBytes=20:oversize=skip', 'sse:json:until=[DONE]'],
  ['json-items:/*:paths=true', 'json-items'],
  ...(HAS_ZLIB ? [['text,lines,brotli:unfinished=allow', 'text,lines,brotli']] : []),
  ...(HAS_ZSTD ? [['text,lines,zstd:unfinished=allow', 'text,lines,zstd']] : []),
]

test.each(READERS)(
  '%s gives only values or a WireError',
  (spec, writtenAs) => {
    const [layer, writer] = [parseStack(spec), parseStack(writtenAs)]
    forAll(
      [
        fc.array(valuesFor(writtenAs), { minLength: 1, maxLength: 3 }),
        fc.array(mutation, { minLength: 1, maxLength: 5 }),
        chunkSizes(),
      ],
      (values, mutations, sizes) => {
        const units = [encodeAll(writer, values)]
          .flat()
          .map((unit) => mutations.reduce((wire, mutate) => mutate(wire), unit))
        // `outcome` passes on any other exception.
        const result = outcome(layer, layer.below === 'stream' ? cut(units[0], sizes) : units, { skip: true })
        const inputBytes = join(...units).length + units.length
        expect(result.values.length + result.skipped.length).toBeLessThanOrEqual(inputBytes * expansionOf(spec))
        for (const error of [result.error ?? [], result.skipped].flat())
          expect(error.message).toMatch(/^\P{C}{10,600}$/u)
        expect(contextsInUse()).toBe(0)
      },
      120,
    )
  },
  600_000,
)

test('a spec gives only a stack or a WireError', () => {
  const word = fc.constantFrom(...SPECS.flatMap((spec) => spec.split(/\b/)), ...',:=\\', '__proto__', '0x', '-1')
  forAll(
    [fc.array(word, { maxLength: 9 })],
    (words) => {
      try {
        parseStack(words.join(''))
      } catch (error) {
        expect(error).toBeInstanceOf(WireError)
      }
    },
    2000,
  )
})
