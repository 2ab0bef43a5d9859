export { NULL } from './chunks.ts'
export type { TransformOptions } from './options.ts'
export { createDecodeStream, createEncodeStream, type DecodeTransform, type EncodeTransform } from './transforms.ts'
