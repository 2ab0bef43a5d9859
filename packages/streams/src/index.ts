export { decodeAll, encodeAll } from './all.ts'
export { decode, encode } from './iterable.ts'
export { DecodeStream, EncodeStream } from './web.ts'
