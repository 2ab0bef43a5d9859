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
  ['json,delimited:0x1c0d:start=0x0b', stack(json(), delimited('\x1c\r', { start: '\v' }))],
  ['json,delimited:;:start=1 ', stack(json(), delimited(';', { start: '1' }))],
  ['json,length-prefix:decimal:separator=0x20', stack(json(), lengthPrefix({ prefix: 'decimal', separator: ' ' }))],
  ['json, length-prefix:decimal:separator= ', stack(json(), lengthPrefix({ prefix: 'decimal', separator: ' ' }))],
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

const { raw } = String

test.each([
  [raw`data\trained.dict`],
  [raw`C:\data\x.dict`],
  [raw`c:\new\0\results.dict`],
  ['C:/data/x.dict'],
  [raw`\\host\temp\x.dict`],
  [raw`\\?\C:\temp\x.dict`],
  [raw`C\:\\data\\trained.dict`, raw`C:\data\trained.dict`],
  [raw`C\:\data\\trained.dict`, raw`C:\data\trained.dict`],
  [raw`\\\\host\\share\\x.dict`, raw`\\host\share\x.dict`],
  [raw`\\temp\x.dict`, raw`\temp\x.dict`],
  [raw`a\,b\=c.dict`, 'a,b=c.dict'],
  [raw`a\tb.dict`, 'a\tb.dict'],
  ['C'],
])('dictionary=%s finds its file, and the options after it', (written, path = written) => {
  const readFile = (asked) => (asked === path ? join('"abc') : expect.unreachable(asked))
  const layer = parseStack(`json,deflate:dictionary=${written}:raw,length-prefix`, { readFile })
  const expected = stack(json(), deflate({ dictionary: '"abc', format: 'raw' }), lengthPrefix())
  expect(encodeAll(layer, ['abc'])).toEqual(encodeAll(expected, ['abc']))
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
