// Runs what this runtime can: the layer where there is a zstd, and its refusal where there is none.

import { readFileSync } from 'node:fs'
import zlib from 'node:zlib'
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { bytes, decodeAll, encodeAll, lengthPrefix, lines, stack, text, zstd } from 'wirestack'
import { decodes, hex, inChunks, join, noise, refuses, refusesToEncode } from '../../../../test/support/cases.ts'
import { anyDictionary, anyPiece, anySteps, HAS_ZSTD, writeSteps } from '../../../../test/support/compression.ts'
import { forAll } from '../../../../test/support/property.ts'
import { contextsInUse } from '../contexts.ts'

const MAGIC = '28b52ffd'
/** "hello" with its size and checksum, and "abc" flushed in a frame with a window of 2 MiB. */
const HELLO = `${MAGIC} 24 05 290000 68656c6c6f a36d9f88`
const OPEN = `${MAGIC} 04 58 180000 616263`
const SKIPPABLE = '5f2a4d18 02000000 7878'

afterEach(() => expect(contextsInUse()).toBe(0))

test('options are checked on every runtime', () => {
  refuses(() => zstd({ level: 20 }), 'BAD_STACK', 'from -7 to 19')
  refuses(() => zstd({ maxWindowBytes: 1023 }), 'BAD_STACK', 'from 1024')
})

if (HAS_ZSTD) testLayer()
else test('this runtime is refused', () => refuses(() => zstd(), 'BAD_STACK', 'Node 22.15 or later, Bun or Deno'))

/** What node:zlib makes of frames. Some versions stop after one, and say how much they read. */
function expand(wire, dictionary) {
  const pieces = []
  for (let rest = wire; rest.length > 0; ) {
    const { buffer, engine } = zlib.zstdDecompressSync(rest, { dictionary, info: true })
    pieces.push(buffer)
    rest = rest.subarray(engine.bytesWritten)
  }
  return Buffer.concat(pieces)
}

function testLayer() {
  test('agrees with node:zlib both ways, in each position', () => {
    forAll(
      [anyPiece, anyDictionary, fc.integer({ min: -7, max: 5 }), fc.integer({ min: 7, max: 70_000 })],
      (plain, dictionary, level, size) => {
        const layer = zstd({ dictionary, level })
        const theirs = zlib.zstdCompressSync(plain, { dictionary })
        for (const wire of [
          encodeAll(layer, inChunks(plain, size)),
          ...encodeAll(stack(bytes(), layer), [plain, plain]),
        ])
          expect(wire.length > 0 && expand(wire, dictionary).equals(plain)).toBe(true)
        expect(Buffer.concat(decodeAll(layer, inChunks(theirs, size))).equals(plain)).toBe(true)
        expect(decodeAll(stack(bytes(), layer), [theirs, theirs]).every((each) => !Buffer.compare(each, plain))).toBe(
          true,
        )
      },
      50,
    )
  })

  test('any mix of writes, flushes and releases is a run of whole frames', () => {
    forAll(
      [anyDictionary, fc.constantFrom(undefined, 1024, 5000), anySteps],
      (dictionary, maxWindowBytes, steps) => {
        const layer = zstd({ dictionary, maxWindowBytes })
        const { wire, plain } = writeSteps(layer, steps)
        expect(expand(wire, dictionary).equals(plain)).toBe(true)
        expect(Buffer.concat(decodeAll(layer, wire)).equals(plain)).toBe(true)
      },
      25,
    )
  })

  test('release gives the context back, and the end of its frame follows later', () => {
    const encoder = zstd().encoder()
    encoder.write(join('abc'))
    encoder.flush()
    expect([join(...encoder), contextsInUse()]).toEqual([hex(OPEN), 1])
    encoder.release()
    encoder.release()
    expect(contextsInUse()).toBe(0)
    encoder.end()
    expect(join(...encoder)).toEqual(hex('010000 990977ad'))
  })

  test('a context that was closed inside a frame does not spoil the next stream', () => {
    const encoder = zstd().encoder()
    encoder.write(join('abc'))
    encoder.flush()
    encoder.close()
    expect(encodeAll(stack(text(), zstd()), ['hello'])).toEqual([hex(HELLO)])
  })

  test.each([
    [{}, '', ''],
    [{}, HELLO, 'hello'],
    [{}, HELLO + HELLO, 'hellohello'],
    [{}, `${SKIPPABLE} ${HELLO} 502a4d18 00000000 ${HELLO} ${SKIPPABLE}`, 'hellohello'],
    [{}, `${MAGIC} 20 00 010000`, ''],
    [{}, `${MAGIC} 00 00 2a0000 61 090000 62`, 'aaaaab'],
    [{}, `${MAGIC} 60 0000 030800 61`, 'a'.repeat(256)],
    [{}, `${MAGIC} a1 00 01000000 090000 61`, 'a'],
    [{}, `${MAGIC} c3 68 00000000 0100000000000000 090000 61`, 'a'],
    [{ maxWindowBytes: 2 ** 28 }, `${MAGIC} 00 90 090000 61`, 'a'],
    [{ maxWindowBytes: 2 ** 31 }, '28b52ffd04a84100007b2261223a317d0ae2efece0', '{"a":1}\n'],
    [{ unfinished: 'allow' }, HELLO + OPEN, 'helloabc'],
  ])('%o reads %s', (options, wire, plain) => decodes(zstd(options), hex(wire), [join(plain)]))

  test.each([
    [{}, '28b5', '', 'TRUNCATED', /its header/],
    [{}, `${MAGIC} 24`, '', 'TRUNCATED', /its header/],
    [{}, OPEN, 'abc', 'TRUNCATED', /unfinished: 'allow'/],
    [{ unfinished: 'allow' }, OPEN.slice(0, -2), 'ab', 'TRUNCATED', /its block, after 2 bytes/],
    [{ unfinished: 'allow' }, `${OPEN} 01`, 'abc', 'TRUNCATED', /its block/],
    [{ unfinished: 'allow' }, HELLO.slice(0, -8), 'hello', 'TRUNCATED', /its checksum/],
    [{}, HELLO + SKIPPABLE.slice(0, -2), 'hello', 'TRUNCATED', /offset 18 .* skippable/],
    [{}, HELLO.replace('9f88', '9f89'), 'hello', 'BAD_CHECKSUM', /damaged or needs a dictionary/],
    [{}, `${OPEN} 070000`, 'abc', 'BAD_COMPRESSION', /damaged/],
    [{}, `${MAGIC} 28 00 010000`, '', 'BAD_COMPRESSION', /damaged/],
    [{}, `${MAGIC} 20 02 080000 61 010000`, 'a', 'BAD_COMPRESSION', /states 2 bytes|damaged/],
    [{}, '1f8b0800', '', 'BAD_COMPRESSION', /speaking gzip/],
    [{}, `${HELLO} 5859`, 'hello', 'BAD_COMPRESSION', /offset 18 has no zstd header/],
    [{}, `${MAGIC} 00 69`, '', 'TOO_LARGE', /9437184 bytes.* maxWindowBytes \(8388608\)/],
    [{}, `${MAGIC} e0 ffffffffffffffff`, '', 'TOO_LARGE', /maxWindowBytes/],
    [{ maxWindowBytes: 2 ** 31 }, `${MAGIC} 00 a9`, '', 'TOO_LARGE', /2 GiB that libzstd can read/],
    [{}, `${MAGIC} 01 00 07`, '', 'BAD_COMPRESSION', /id 7, but none was given/],
    [{ dictionary: 'plain bytes' }, `${MAGIC} 01 00 07`, '', 'BAD_COMPRESSION', /the one given has none/],
  ])('%o refuses %s', (options, wire, plain, code, text) =>
    decodes(zstd(options), hex(wire), [join(plain)], { code, text }),
  )

  test('a last line that was cut at a flush point is not delivered', () => {
    decodes(stack(text(), lines(), zstd({ unfinished: 'allow' })), hex(`${MAGIC} 00 58 180000 610a62`), ['a'], {
      code: 'TRUNCATED',
    })
  })

  test('one read of a bomb gives one bounded piece', () => {
    const bomb = hex(`${MAGIC} 00 58 ${'020010 00'.repeat(8000)} 010000`)
    const decoder = zstd().decoder()
    decoder.write(bomb)
    const [piece] = decoder
    expect([piece.length <= 65536, decoder.rest().length > bomb.length - 20]).toEqual([true, true])
    decoder.close()
    decodes(stack(bytes(), zstd()), [bomb], [], { code: 'TOO_LARGE', text: '16777216' })
  })

  test('it says how much of a window and a block it holds', () => {
    const decoder = zstd().decoder()
    const heldAfter = (wire) => {
      decoder.write(hex(wire))
      for (const _piece of decoder);
      return decoder.heldBytes
    }
    expect(heldAfter(`${MAGIC} 00 40 020010 00`)).toBe(131072)
    expect(heldAfter('020010 00'.repeat(5))).toBe(262144)
    expect(heldAfter(`040010 ${'00'.repeat(997)}`)).toBe(263144)
    decoder.close()
  })

  test('a bad message leaves the shared context fit for the next', () => {
    const messages = [`${OPEN} 070000`, '', OPEN, HELLO].map(hex)
    decodes(stack(text(), zstd()), messages, ['hello'], { skipped: ['BAD_COMPRESSION', 'TRUNCATED', 'TRUNCATED'] })
    refusesToEncode(stack(text(), zstd({ maxMessageBytes: 1 })), 'ab', 'a', 'TOO_LARGE')
  })

  test('what it writes is within its own limit on the window, at any level', () => {
    const plain = noise(3000)
    for (const options of [{ level: 9 }, { level: 0 }, { maxWindowBytes: 2000 }]) {
      for (const layer of [zstd(options), stack(zstd(options), lengthPrefix())])
        expect(join(...decodeAll(layer, encodeAll(layer, [plain])))).toEqual(plain)
    }
  })

  test('level -1 stands between 1 and -2', () => {
    const sample = readFileSync(new URL('../../../cli/sample/earthquakes.jsonl', import.meta.url))
    const sizes = [3, 1, -1, -2].map((level) => encodeAll(zstd({ level }), [sample]).length)
    expect(sizes[2]).toBeGreaterThan(Math.max(sizes[0], sizes[1]))
    expect(sizes[2]).toBeLessThan(sizes[3])
  })

  test('a dictionary serves every message, and a wrong or damaged one is named', () => {
    const dictionary = noise(500)
    const wires = encodeAll(stack(bytes(), zstd({ dictionary })), [dictionary, dictionary])
    expect(wires.map((wire) => wire.length < 30)).toEqual([true, true])
    decodes(stack(bytes(), zstd()), wires, [], { code: 'BAD_COMPRESSION', text: 'needs a dictionary' })
    const other = stack(bytes(), zstd({ dictionary: noise(500, 2) }))
    decodes(other, wires, [], { code: 'BAD_CHECKSUM', text: 'needs another dictionary' })
    refuses(() => zstd({ dictionary: join(hex('37a430ec 07000000'), noise(50)) }), 'BAD_STACK', 'damaged')
  })
}
