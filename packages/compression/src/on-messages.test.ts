// A little input can cost much work and give no value. A channel must still let others have their turn.

import zlib from 'node:zlib'
import { expect, test } from 'vitest'
import { channel, encodeAll, parseStack } from 'wirestack'
import { hex, join } from '../../../test/support/cases.ts'
import { readAll, socketPair } from '../../../test/support/network.ts'

const ZEROS = new Uint8Array(2e6)
const COUNT = 8

const framed = (message) => encodeAll(parseStack('length-prefix'), [message])
const grpcFramed = (message) => join([1], framed(message))
const brotli = (plain) => zlib.brotliCompressSync(plain, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } })

/** Sends `wire` at once. Gives the values, and the turn of the event loop of each bad message and of the end. */
async function receive(spec, wire) {
  const [near, far] = await socketPair()
  const turns = []
  let turn = 0
  let ticker = setImmediate(function tick() {
    turn++
    ticker = setImmediate(tick)
  })
  near.end(wire)
  const result = await readAll(channel(far, parseStack(spec), { onBadMessage: () => void turns.push(turn) }))
  clearImmediate(ticker)
  return { ...result, turns, lastTurn: turn }
}

test.each([
  ['json,brotli:maxMessageBytes=1000,length-prefix', 'is too large', framed(brotli(ZEROS)), framed(brotli('1'))],
  ['json,brotli,length-prefix', 'is not JSON', framed(brotli(ZEROS)), framed(brotli('1'))],
  ['json,brotli,length-prefix', 'is cut', framed(brotli(ZEROS).subarray(0, -1)), framed(brotli('1'))],
  [
    'json,deflate:maxMessageBytes=1000000,length-prefix',
    'is too large',
    framed(zlib.deflateSync(ZEROS)),
    framed(zlib.deflateSync('1')),
  ],
  [
    'json,grpc:gzip:maxMessageBytes=1000000',
    'is too large',
    grpcFramed(zlib.gzipSync(ZEROS)),
    grpcFramed(zlib.gzipSync('1')),
  ],
  [
    'json,deflate-frames:maxMessageBytes=1000:oversize=skip',
    'is too large',
    zlib.deflateSync(ZEROS),
    zlib.deflateSync('1'),
  ],
])('under %s, each long message that %s has a turn to itself', async (spec, _why, bad, good) => {
  const { values, error, turns } = await receive(spec, join(...Array(COUNT).fill(bad), good))
  expect([values, error, new Set(turns).size]).toEqual([[1], undefined, COUNT])
})

test('a frame that is being skipped is inflated over many turns', async () => {
  const wire = join(zlib.deflateSync(new Uint8Array(20e6)), zlib.deflateSync('1'))
  const { values, turns, lastTurn } = await receive('json,deflate-frames:maxMessageBytes=1000:oversize=skip', wire)
  expect(values).toEqual([1])
  expect(lastTurn - turns[0]).toBeGreaterThan(50)
})

test('a deflate frame that stalls is not blamed on another protocol', async () => {
  const [near, far] = await socketPair()
  near.write(hex('789c4b'))
  const { error } = await readAll(channel(far, parseStack('json,deflate-frames'), { frameTimeout: 20 }))
  expect([error.code, error.message]).toEqual(['TIMEOUT', expect.stringMatching(/after 3 bytes$/)])
})
