// The forms that values and bytes take in Node's streams.

import { Buffer } from 'node:buffer'
import { labels } from '../chain/joint.ts'

/** Stands for a `null` value in Node streams, which would read `null` itself as the end. */
export const NULL: unique symbol = Symbol.for('wirestack.null')

/** The class that Buffer's own methods make views with, which skips the checks of `Buffer.from`. */
export const BufferView: Uint8ArrayConstructor = Reflect.get(Buffer, Symbol.species) ?? Uint8Array

/** The same bytes as a Buffer, with the same label. */
export function asBuffer(bytes: Uint8Array): Buffer {
  if (bytes.constructor === Buffer) return bytes as Buffer
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const label = labels.get(bytes)
  if (label) labels.set(buffer, label)
  return buffer
}
