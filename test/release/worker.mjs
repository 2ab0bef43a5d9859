// A worker for workerd, which may have none of Node's modules. It prints its engine, and each layer that it lacks.

import { DecodeStream, decode, decodeAll, decodeOne, deflateEngine, encodeAll, parseStack } from 'wirestack'
import first from './format-1.json'
import fourth from './format-4.json'

// Workers make their layers while they load, when the runtime allows no I/O.
const LOG = parseStack('json,lines,deflate:gzip')

const DAMAGED = [
  ['deflate', '789c07', 'BAD_COMPRESSION'],
  ['deflate', '789c4b040000620063', 'BAD_CHECKSUM'],
  ['text,lines,zstd', '28b52ffd04583100006a656c6c6f0a5388bd91', 'BAD_CHECKSUM'],
  ['zstd', '28b52ffd0458350000ffffffffffff', 'BAD_COMPRESSION'],
  ['brotli', 'fe', 'BAD_COMPRESSION'],
]

const bytesOf = (hex) => Uint8Array.from(hex.match(/\w\w/g), (pair) => Number.parseInt(pair, 16))

function assertSame(found, expected) {
  const sorted = (_key, value) => (value?.constructor === Object ? Object.entries(value).sort() : value)
  if (JSON.stringify(found, sorted) !== JSON.stringify(expected, sorted))
    throw new Error(`found ${JSON.stringify(found)}`)
}

function errorOf(action) {
  try {
    action()
  } catch (error) {
    return error
  }
}

export default {
  async test() {
    const { values } = first
    console.log(deflateEngine())
    const lacking = ['zstd', 'brotli'].filter((name) => {
      const error = errorOf(() => parseStack(name))
      if (error) console.log(error.message.split(';')[0])
      return error
    })
    const canRun = ([spec]) => !lacking.some((name) => spec.includes(name))

    for (const [spec, hex] of Object.entries({ ...first.streams, ...fourth.streams }).filter(canRun)) {
      if (!/^(json|cbor)(?!.*deterministic)/.test(spec)) continue
      const layer = parseStack(spec.replace(':engine=native', ''))
      assertSame(decodeAll(layer, bytesOf(hex)), values)
      assertSame(decodeAll(layer, encodeAll(layer, values)), values)
    }
    for (const [spec, hex, code] of DAMAGED.filter(canRun))
      assertSame(errorOf(() => decodeOne(parseStack(spec), bytesOf(hex)))?.code, code)

    const rows = Array.from({ length: 20_000 }, (_, i) => values[i % values.length])
    const body = () => new Response(encodeAll(LOG, rows)).body
    assertSame(await Array.fromAsync(decode(LOG, body())), rows)
    assertSame(await Array.fromAsync(body().pipeThrough(new DecodeStream(LOG))), rows)
    const inflated = body().pipeThrough(new DecompressionStream('gzip'))
    assertSame(await Array.fromAsync(decode(parseStack('json,lines'), inflated)), rows)
  },
}
