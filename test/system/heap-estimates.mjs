// Run with tsx and --expose-gc. Prints, for each kind of message, what its codec charges over what the value really takes.

import { estimateHeap } from '@wirestack/core'
import { cbor, json, text } from 'wirestack'

const COUNT = 20_000

const list = (make, count = COUNT) => Array.from({ length: count }, (_, i) => make(i))
const name = (i) => `k${i.toString(36)}`
const jsonOf = (items) => [json(), Buffer.from(`[${items}]`)]
const fields = (count, key, value = () => 0) => `{${list((i) => `"${key(i)}":${value(i)}`, count)}}`

const head = (major, argument) => `${((major << 5) | 26).toString(16)}${argument.toString(16).padStart(8, '0')}`
const cborText = (string) => head(3, Buffer.byteLength(string)) + Buffer.from(string).toString('hex')
const cborMap = (count, key) => head(5, count) + list((i) => `${cborText(key(i))}00`, count).join('')
const cborOf = (items) => [cbor({ invalidText: 'bytes' }), Buffer.from(head(4, items.length) + items.join(''), 'hex')]

function encoded(layer, value) {
  const encoder = layer.encoder()
  encoder.write(value)
  return [layer, ...encoder]
}

const ORDINARY_VALUES = {
  records: () => list((id) => ({ id, date: `2001/01/01 ${id}`, delay: id % 90, origin: 'LAS', late: id % 2 === 0 })),
  'nested records': () => list((id) => ({ id, user: { name: `user ${id}`, tags: ['a', 'b'] }, at: [id / 7, id / 3] })),
  'wide records': () =>
    list(
      (id) =>
        JSON.parse(
          fields(
            30,
            (i) => `column${i}`,
            (i) => (i % 2 ? id / 7 : id),
          ),
        ),
      2000,
    ),
  'records by id': () => Object.fromEntries(list((id) => [id, { id, name: `person ${id}` }])),
  'records by name': () => Object.fromEntries(list((id) => [`person ${id}`, id])),
  integers: () => list((i) => i, 10 * COUNT),
  doubles: () => list((i) => i + 0.5, 10 * COUNT),
  'long strings': () => list((i) => `${i}${'lorem ipsum '.repeat(100)}\n`, 1000),
  'Chinese strings': () => list((i) => `${i}${'中文'.repeat(10)}`),
}

const ORDINARY = {
  ...Object.fromEntries(
    Object.entries(ORDINARY_VALUES).flatMap(([kind, make]) => [
      [`json ${kind}`, () => encoded(json(), make())],
      [`cbor ${kind}`, () => encoded(cbor(), make())],
    ]),
  ),
  'json escaped strings': () => jsonOf(list((i) => `"${i}${'\\u4e2d'.repeat(50)}"`)),
  text: () => [text(), Buffer.alloc(900_000, 'a')],
}

const HOSTILE = {
  'json {}': () => jsonOf(list(() => '{}')),
  'json []': () => jsonOf(list(() => '[]')),
  'json nested arrays': () => jsonOf(list(() => '[[[[0]]]]')),
  'json integer key': () => jsonOf(list(() => '{"34":0}')),
  'json escaped integer key': () => jsonOf(list(() => '{"3\\u0034":0}')),
  'json far integer key': () => jsonOf(list(() => '{"4000000000":0}')),
  'json spread integer keys': () => jsonOf(list(() => fields(6, (i) => 142 - i), 2000)),
  'json distinct keys': () => jsonOf(list((i) => `{"${name(i)}":0}`)),
  'json many distinct keys': () => jsonOf(list((i) => fields(100, (j) => name(i * 100 + j)), 300)),
  'json distinct last key': () => jsonOf(list((i) => fields(100, (j) => name(j < 99 ? j : 100 + i)), 300)),
  'json one shape after many': () => jsonOf(list((i) => fields(5, (j) => (j ? name(j) : `x${Math.min(i, 2000)}`)))),
  'json hash tables': () => jsonOf(list(() => fields(172, name), 300)),
  'json boxed fields': () => jsonOf(list((i) => fields(20, name, () => (i ? 0 : 0.5)), 2000)),
  'json boxed doubles': () => jsonOf(list((i) => (i ? (i % 2 ? '-0' : '0.5') : 'null'), 5 * COUNT)),
  'json short strings': () => jsonOf(list((i) => `"${name(i)}"`)),
  'json two-byte strings': () => jsonOf(list((i) => `"${'a'.repeat(i % 200)}€${i}"`)),
  'json emoji': () => jsonOf(list((i) => `"${'😀'.repeat(30)}${i}"`)),
  'json bigints': () => [json({ bigint: true }), Buffer.from(`[${list((i) => 2n ** 70n + BigInt(i))}]`)],
  'cbor {}': () => cborOf(list(() => 'a0')),
  'cbor []': () => cborOf(list(() => '80')),
  'cbor open arrays': () => cborOf(list(() => '9f00ff')),
  'cbor integer key': () => cborOf(list(() => cborMap(1, () => '1023'), 500)),
  'cbor integer key beside a tag': () => cborOf(['c600', ...list(() => cborMap(1, () => '1023'), 500)]),
  'cbor integer key in chunks': () => cborOf(list(() => `a17f${cborText('10')}${cborText('23')}ff00`, 500)),
  'cbor rising integer keys': () => cborOf(list(() => cborMap(3, (i) => `${1000 * (i + 1)}`), 200)),
  'cbor far integer key': () => cborOf(list(() => cborMap(1, () => '4000000000'))),
  'cbor distinct keys': () => cborOf(list((i) => cborMap(1, () => name(i)))),
  'cbor many distinct keys': () => cborOf(list((i) => cborMap(15, (j) => name(i * 15 + j)), 2000)),
  'cbor distinct long maps': () => cborOf(['c600', ...list((i) => cborMap(100, (j) => name(i * 100 + j)), 300)]),
  'cbor hash tables': () => cborOf(list(() => cborMap(44, (j) => `t${j}`), 2000)),
  'cbor Maps': () => cborOf(list(() => 'a10000')),
  'cbor one Map': () => [cbor(), Buffer.from(head(5, 17_000) + list((i) => `${head(1, i)}00`, 17_000).join(''), 'hex')],
  'cbor byte strings': () => cborOf(list(() => '4100')),
  'cbor invalid text': () => cborOf(list(() => '61ff')),
  'cbor text in chunks': () => cborOf(list(() => `7f${'626162'.repeat(50)}ff`, 2000)),
  'cbor tags': () => cborOf(list(() => 'c6c600')),
  'cbor dates': () => cborOf(list(() => 'c11a514b67b0')),
  'cbor simple values': () => cborOf(list(() => 'e0')),
  'cbor bigints': () => cborOf(list(() => '1bffffffffffffffff')),
  'cbor boxed doubles': () => cborOf(list((i) => (i ? 'f93e00' : 'f6'), 5 * COUNT)),
  'cbor two-byte strings': () => cborOf(list((i) => cborText(`${'a'.repeat(i % 400)}€`), 5000)),
  'text two-byte': () => [text(), Buffer.from(`${'a'.repeat(400_000)}€`)],
}

function used() {
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

/** Holds the message and its value, so that neither is collected during a measurement. */
const held = []

function decodeInto(layer, message) {
  let charged = 0
  const decoder = layer.decoder()
  decoder.meter = { charge: (message, estimate) => (charged += estimateHeap(message, estimate)) }
  decoder.write(message)
  held.push(...decoder)
  return charged
}

function ratio(make) {
  held.length = 0
  held.push(...make())
  used()
  const before = used()
  const charged = decodeInto(held[0], held[1])
  return charged / (used() - before)
}

const ratios = (kinds) => Object.fromEntries(Object.entries(kinds).map(([kind, make]) => [kind, ratio(make)]))
console.log(JSON.stringify({ ordinary: ratios(ORDINARY), hostile: ratios(HOSTILE) }))
