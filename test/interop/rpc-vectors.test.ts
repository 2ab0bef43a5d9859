import { deflateSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { parseStack, trainDictionary } from 'wirestack'
import { connect, listen } from 'wirestack/node'
import { RpcError, rpc } from 'wirestack/rpc'
import { join } from '../support/cases.ts'
import { readAll } from '../support/network.ts'
import { vectorText } from '../support/vectors.ts'

const EXAMPLES = JSON.parse(vectorText('jsonrpc/examples.json'))
const [REQUESTS, RESPONSES] = ['requests', 'responses'].map((name) =>
  vectorText(`traffic/${name}.ndjson`).trimEnd().split('\n'),
)

async function serve(spec, methods) {
  const server = await listen({ port: 0, layer: parseStack(spec) }, (channel) => rpc(channel, { methods }))
  onTestFinished(() => server.close())
  return server.port
}

describe.each(['deflate,length-prefix', 'length-prefix,deflate'])('over %s', (below) => {
  test.each(EXAMPLES)('$name', async ({ request, response }) => {
    const port = await serve(`json,${below}`, {
      subtract: (params) => (Array.isArray(params) ? params[0] - params[1] : params.minuend - params.subtrahend),
      sum: (numbers) => numbers.reduce((a, b) => a + b),
      get_data: () => ['hello', 5],
    })
    const client = await connect({ port, layer: parseStack(`text,${below}`) })
    await client.send(request)
    await client.end()
    const { values, error } = await readAll(client)
    const inAnyOrder = (answer) =>
      Array.isArray(answer) ? answer.toSorted((a, b) => String(a.id).localeCompare(b.id)) : answer
    expect([values.map((text) => inAnyOrder(JSON.parse(text))), error]).toEqual([
      response ? [inAnyOrder(response)] : [],
      undefined,
    ])
  })

  test.each(['json', 'cbor'])('real traffic replays as %s', async (codec) => {
    const [requests, responses] = [REQUESTS, RESPONSES].map((lines) => lines.map((line) => JSON.parse(line)))
    const received = []
    const answer = (method) => (params) => {
      const { result, error } = responses[received.push({ method, params }) - 1]
      if (error) throw new RpcError(error.code, error.message, error.data)
      return result
    }
    const spec = `${codec},${below}`
    const port = await serve(spec, Object.fromEntries(requests.map(({ method }) => [method, answer(method)])))
    const peer = rpc(await connect({ port, layer: parseStack(spec) }))
    const answers = await Promise.all(
      requests.map(({ method, params }) =>
        peer.call(method, params).then(
          (result) => ({ result }),
          ({ code, message, data }) => ({ error: { code, message, data } }),
        ),
      ),
    )
    await peer.close()
    expect(received).toEqual(requests.map(({ method, params }) => ({ method, params })))
    expect(answers).toEqual(responses.map(({ result, error }) => ({ result, error })))
  })
})

test('there are 15 examples and 236 pairs', () => expect([EXAMPLES.length, REQUESTS.length]).toEqual([15, 236]))

test('a trained dictionary saves 30% over a naive one on the short messages', () => {
  const messages = [...REQUESTS, ...RESPONSES].map((line) => join(line)).filter((message) => message.length < 2048)
  const [training, unseen] = [0, 1].map((parity) => messages.filter((_message, i) => i % 2 === parity))
  const sizeWith = (dictionary) => unseen.reduce((sum, message) => sum + deflateSync(message, { dictionary }).length, 0)
  const naive = Math.min(sizeWith(join(...training).subarray(0, 4096)), sizeWith(join(...training).subarray(-4096)))
  expect(sizeWith(trainDictionary(training))).toBeLessThan(naive * 0.7)
})
