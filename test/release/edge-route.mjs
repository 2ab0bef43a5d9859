// A Next.js route. It takes gzipped JSON Lines, passes each through an RPC call, and answers in deflated CBOR.

import {
  cbor,
  channel,
  decode,
  deflate,
  deflateEngine,
  EncodeStream,
  json,
  lengthPrefix,
  lines,
  stack,
} from 'wirestack'
import { rpc } from 'wirestack/rpc'

export const runtime = 'edge'

/** Two peers joined in memory. A channel waits for the end of each burst, which is what an edge runtime makes hard. */
function connectedPeer(methods) {
  const layer = stack(json(), lengthPrefix(), deflate())
  const [up, down] = [new TransformStream(), new TransformStream()]
  rpc(channel({ readable: up.readable, writable: down.writable }, layer), { methods })
  return rpc(channel({ readable: down.readable, writable: up.writable }, layer))
}

export async function POST(request) {
  const peer = connectedPeer({ double: ({ n }) => ({ n: 2 * n }) })
  const { readable, writable } = new EncodeStream(stack(cbor(), lengthPrefix(), deflate()))
  async function answer(writer) {
    for await (const value of decode(stack(json(), lines(), deflate({ format: 'gzip' })), request.body))
      await writer.write(await peer.call('double', value))
    await peer.close()
    await writer.close()
  }
  const writer = writable.getWriter()
  answer(writer).catch((error) => writer.abort(error))
  return new Response(readable, { headers: { engine: deflateEngine(), runtime: globalThis.EdgeRuntime } })
}
