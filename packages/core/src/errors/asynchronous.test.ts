import { expect, test } from 'vitest'
import { decodeAll, defineLayer, encodeAll, json, lengthPrefix, NOT_YET, stack, text } from 'wirestack'
import { join, refuses } from '../../../../test/support/cases.ts'

const late = (above, below, methods) =>
  defineLayer({ name: 'late', above, below, encoder: () => methods, decoder: () => methods })

const same = async (item) => item
const rejects = () => Promise.reject(new Error('nobody hears of this'))
async function writeLater(item, output) {
  await undefined
  output.write(item)
}

test.each([
  ['on messages', stack(text(), late('message', 'message', { encode: same }))],
  ['above a framer', stack(text(), late('message', 'message', { encode: same }), lengthPrefix())],
  ['that rejects', stack(text(), late('message', 'message', { encode: rejects }))],
  ['as a codec', stack(late('value', 'message', { encode: same }), lengthPrefix())],
  ['above a codec', stack(late('value', 'value', { encode: same }), json())],
])('an asynchronous encoder %s is refused', (_name, layer) =>
  refuses(() => encodeAll(layer, ['a']), 'BAD_STACK', /^late: \w+ is asynchronous; layers are synchronous/),
)

test.each([
  ['on messages', stack(text(), late('message', 'message', { decode: same }))],
  ['as a framer', stack(text(), late('message', 'stream', { read: async () => NOT_YET }))],
  ['as a codec that frames', late('value', 'stream', { read: async () => NOT_YET })],
])('an asynchronous decoder %s is refused, and not skipped', (_name, layer) =>
  refuses(() => decodeAll(layer, join('a'), { onBadMessage() {} }), 'BAD_STACK', 'layers are synchronous'),
)

test('a value may be a promise, and a write that has finished may return one', async () => {
  expect(await decodeAll(late('value', 'message', { decode: same }), join('a'))[0]).toEqual(join('a'))
  const framer = late('message', 'stream', { write: async (item, output) => output.write(item) })
  expect(encodeAll(stack(text(), framer), ['a', 'b'])).toEqual(join('ab'))
})

test.each([
  ['message', 'message'],
  ['message', 'stream'],
])('an asynchronous encoder() or decoder() from %s to %s is refused', (above, below) => {
  const layer = defineLayer({ name: 'late', above, below, encoder: same, decoder: same })
  refuses(() => layer.encoder(), 'BAD_STACK', 'encoder is asynchronous')
  refuses(() => layer.decoder(), 'BAD_STACK', 'decoder is asynchronous')
})

test.each(['flush', 'end'])(
  'an asynchronous %s may do other work, but fails if its bytes come too late',
  async (action) => {
    const promises = []
    const methods = {
      write: (item, output) => output.write(item),
      [action]: (output) => promises[promises.push(writeLater(join('z'), output)) - 1],
    }
    const encoder = late('message', 'stream', methods).encoder()
    encoder.flush()
    encoder.write(join('a'))
    encoder.end()
    expect([...encoder]).toEqual([join('a')])
    await expect(promises[0]).rejects.toThrow(`late: ${action} is asynchronous`)
  },
)

test.each(['message', 'stream'])('an asynchronous write of a %s fails if its bytes come too late', async (above) => {
  const promises = []
  const write = (item, output) => promises[promises.push(writeLater(item, output)) - 1]
  encodeAll(late(above, 'stream', { write }), [join('a')])
  await expect(promises[0]).rejects.toThrow('late: write is asynchronous')
})

test('a write that is declared async and only gathers its input goes on working', () => {
  const held = []
  const methods = { write: async (item) => void held.push(join(item)), end: (output) => output.write(join(...held)) }
  expect(encodeAll(stack(text(), late('message', 'stream', methods)), ['a', 'b'])).toEqual(join('ab'))
})
