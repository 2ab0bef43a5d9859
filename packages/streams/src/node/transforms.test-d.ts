import { expectTypeOf, test } from 'vitest'
import { text } from 'wirestack'
import { createDecodeStream, createEncodeStream, type DecodeTransform, type EncodeTransform } from 'wirestack/node'

test('createEncodeStream takes options, and can still be given to map', () => {
  expectTypeOf(createEncodeStream(text(), { threads: 0 })).toEqualTypeOf<EncodeTransform<string>>()
  expectTypeOf([text(), text()].map(createEncodeStream)).toEqualTypeOf<EncodeTransform<string>[]>()
  // @ts-expect-error no such option
  createEncodeStream(text(), { thread: 0 })
})

test('both take signal and highWaterMark, and createDecodeStream can be given to map', () => {
  const options = { signal: AbortSignal.abort(), highWaterMark: 1 }
  expectTypeOf(createEncodeStream(text(), options)).toEqualTypeOf<EncodeTransform<string>>()
  expectTypeOf(createDecodeStream(text(), options)).toEqualTypeOf<DecodeTransform<string>>()
  expectTypeOf([text(), text()].map(createDecodeStream)).toEqualTypeOf<DecodeTransform<string>[]>()
})
