import { expectTypeOf, test } from 'vitest'
import { text } from 'wirestack'
import { createEncodeStream, type EncodeTransform } from 'wirestack/node'

test('createEncodeStream takes options, and can still be given to map', () => {
  expectTypeOf(createEncodeStream(text(), { threads: 0 })).toEqualTypeOf<EncodeTransform<string>>()
  expectTypeOf([text(), text()].map(createEncodeStream)).toEqualTypeOf<EncodeTransform<string>[]>()
  // @ts-expect-error no such option
  createEncodeStream(text(), { thread: 0 })
})
