import { expect, test } from 'vitest'
import {
  decodeAll,
  deflate,
  delimited,
  encodeAll,
  fixedSize,
  json,
  lengthPrefix,
  lines,
  magic,
  parseStack,
  stack,
} from 'wirestack'
import { hex, join, refuses } from '../../../test/support/cases.ts'

test.each([
  [
    'json,deflate:gzip:level=9,length-prefix:u32le',
    stack(json(), deflate({ format: 'gzip', level: 9 }), lengthPrefix({ prefix: 'u32le' })),
  ],
  ['json, lines:crlf', stack(json(), lines({ eol: '\r\n' }))],
  ['json,lines:cr', stack(json(), lines({ eol: '\r' }))],
  ['json,fixed-size:5', stack(json(), fixedSize(5))],
  [
    'json,length-prefix:checksum=crc16-modbus:byteOrder=le',
    stack(json(), lengthPrefix({ checksum: { algorithm: 'crc16-modbus', byteOrder: 'le' } })),
  ],
  ['json,lines:LF', stack(json(), lines())],
  ['json,lines:\\r\\n', stack(json(), lines({ eol: '\r\n' }))],
  ['json,magic:12,delimited:\\,\\:\\q', stack(json(), magic('12'), delimited(',:\\q'))],
  ['json,length-prefix:adjust=-1:magic=0xCAFE', stack(json(), lengthPrefix({ adjust: -1, magic: hex('cafe') }))],
  ['json,deflate:shareContext=false:dictionary=0x22616263', stack(json(), deflate({ dictionary: '"abc' }))],
])('%s', (spec, layer) => expect(encodeAll(parseStack(spec), ['abc'])).toEqual(encodeAll(layer, ['abc'])))

test('a pointer is the main option, and may be left out', () => {
  expect(decodeAll(parseStack('json-items:/0'), join('[[1]]'))).toEqual([1])
  expect(decodeAll(parseStack('json-items:bigint=true'), join('[9007199254740993]'))).toEqual([9007199254740993n])
})

test('the main option of sse is a spec, and its until stays text', () => {
  const layer = parseStack('sse:json\\:bigint=true:until=0')
  expect(encodeAll(layer, [{ data: 1n }])).toEqual(join('data: 1\n\ndata: 0\n\n'))
})

test('reads a dictionary only through the function that it is given', () => {
  const layer = parseStack('json,deflate:dictionary=a.dict', { readFile: (path) => join(path) })
  expect(encodeAll(layer, [1])).toEqual(encodeAll(stack(json(), deflate({ dictionary: 'a.dict' })), [1]))
  refuses(() => parseStack('deflate:dictionary=a.dict'), 'BAD_STACK', 'readFile')
  refuses(
    () => parseStack('deflate:dictionary=a', { readFile: () => JSON.parse('') }),
    'BAD_STACK',
    'cannot read the dictionary',
  )
})

test.each([
  ['json,lenght-prefix', 'did you mean length-prefix?'],
  ['json,lengthPrefix', 'did you mean length-prefix?'],
  ['json,lines,gzip', 'did you mean deflate:gzip?'],
  ['constructor', 'the layers are bytes, text'],
  ['', 'unknown layer ""'],
  ['json:true', 'has no main option'],
  ['json,deflate:gzip:lines', 'layers are joined by commas'],
  ['deflate:levle=9', 'unknown option "levle"'],
  ['magic:0xf', 'pairs of hexadecimal digits'],
  ['length-prefix:byteOrder=le', 'byteOrder is that of a checksum'],
  ['sse:jsno', 'did you mean json?'],
  ['magic', 'the magic must be'],
  ['lines,json', 'application side first'],
])('%j is refused', (spec, advice) => refuses(() => parseStack(spec), 'BAD_STACK', advice))
