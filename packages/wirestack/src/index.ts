export {
  bytes,
  type CborOptions,
  CborSimple,
  CborTag,
  cbor,
  cborSequence,
  type JsonItemsOptions,
  type JsonOptions,
  type JsonStreamOptions,
  json,
  jsonItems,
  jsonOrCbor,
  jsonValues,
  text,
  validate,
} from '@wirestack/codecs'
export {
  type DeflateOptions,
  deflate,
  deflateEngine,
  type GrpcOptions,
  grpc,
  type TrainOptions,
  trainDictionary,
} from '@wirestack/compression'
export {
  type Channel,
  type ChannelOptions,
  type ChannelStats,
  type ChannelTransport,
  channel,
} from '@wirestack/connection'
export {
  type ByteInput,
  type ByteOutput,
  type Codec,
  type DecodeOptions,
  type Decoder,
  defineLayer,
  type Encoder,
  type Framer,
  type Layer,
  type LayerContext,
  type MessageDecoder,
  type MessageEncoder,
  NOT_YET,
  type StreamReader,
  type StreamWriter,
  stack,
  WireError,
  type WireErrorCode,
} from '@wirestack/core'
export {
  contentLength,
  delimited,
  jsonSeq,
  type LengthPrefixOptions,
  type LinesOptions,
  lengthPrefix,
  lines,
  netstring,
} from '@wirestack/framing'
export { type ChecksumOptions, checksum, type GuardedOptions, guarded, magic } from '@wirestack/guards'
export { DecodeStream, decode, decodeAll, EncodeStream, encode, encodeAll } from '@wirestack/streams'
export { type ParseStackOptions, parseStack } from './parse-stack.ts'
