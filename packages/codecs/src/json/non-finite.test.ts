// test/interop/python-codecs.test.ts holds these against Python itself.

import { expect, test } from 'vitest'
import { encodeAll, json, jsonItems, jsonOrCbor, jsonValues } from 'wirestack'
import { decodes, join } from '../../../../test/support/cases.ts'

const nonFinite = true
const WORDS = [Number.NaN, Infinity, -Infinity]

test('NaN and the infinities are words, both ways, and strings stay strings', () => {
  const value = { a: [0, ...WORDS], 'NaN"': '\\"NaN', b: 1e21 }
  const text = join('{"a":[0,NaN,Infinity,-Infinity],"NaN\\"":"\\\\\\"NaN","b":1e+21}')
  for (const layer of [json({ nonFinite }), jsonOrCbor({ nonFinite })]) {
    expect(encodeAll(layer, [value])).toEqual([text])
    decodes(layer, [text], [value])
  }
  expect(encodeAll(json(), [WORDS])).toEqual([join('[null,null,null]')])
})

test('goes with bigint, and does not imply it', () => {
  const text = [join('[NaN,9007199254740993]')]
  decodes(json({ nonFinite, bigint: true }), text, [[Number.NaN, 9007199254740993n]])
  decodes(json({ nonFinite }), text, [[Number.NaN, 9007199254740992]])
  decodes(json({ bigint: true }), text, [], { code: 'BAD_MESSAGE', text: 'set nonFinite: true' })
})

test.each(['{NaN:1}', '-NaN', '+Infinity', '--Infinity', '1NaN', 'NaN1', 'NaN.0', 'nan', '[NaN NaN]', '1e-Infinity'])(
  'refuses %s',
  (text) => decodes(json({ nonFinite }), [join(text)], [], { code: 'BAD_MESSAGE', text: 'the bytes read' }),
)

test('the streams read them, in the parts that they skip too', () => {
  decodes(jsonValues({ nonFinite }), 'NaN Infinity -Infinity', WORDS)
  decodes(jsonValues({ nonFinite }), 'NaN -Inf', [Number.NaN], { code: 'TRUNCATED' })
  decodes(jsonItems('/1', { nonFinite }), '[[NaN,Infinity,-Infinity],[1,NaN,Infinity,-Infinity]]', [1, ...WORDS])
  decodes(jsonItems('/1', { nonFinite }), '[-NaN,[]]', [], { code: 'BAD_FRAME' })
})

test('without the option, the error suggests it', () => {
  const text = 'set nonFinite: true'
  decodes(json(), [join('{"a":[0.0,NaN,2.0]}')], [], { code: 'BAD_MESSAGE', text })
  decodes(jsonItems('/1'), '[-Infinity,[]]', [], { code: 'BAD_FRAME', text })
  decodes(json(), [join('["NaN",]')], [], { code: 'BAD_MESSAGE', text: 'the bytes read' })
})
