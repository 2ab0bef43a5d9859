export { NULL } from './layer-transform.ts'
export { createDecodeStream, createEncodeStream, type DecodeTransform, type EncodeTransform } from './transforms.ts'
