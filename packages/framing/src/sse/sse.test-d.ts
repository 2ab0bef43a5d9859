import { expectTypeOf, test } from 'vitest'
import { decodeAll, encodeAll, json, type SseOptions, sse } from 'wirestack'

const wire = new Uint8Array()

test('data is optional only under all', () => {
  const options: SseOptions<number> = { data: json<number>(), strict: true }
  expectTypeOf(decodeAll(sse(options), wire)[0].data).toEqualTypeOf<number>()
  expectTypeOf(decodeAll(sse({ ...options, all: true }), wire)[0].data).toEqualTypeOf<number | undefined>()
  expectTypeOf(decodeAll(sse({ all: true }), wire)[0].data).toEqualTypeOf<string | undefined>()
  encodeAll(sse({ all: true }), [{ comment: 'hi' }, { retry: 500 }])
})
