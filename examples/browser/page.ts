import { cbor, channel, DecodeStream, deflate, deflateEngine, jsonItems, lengthPrefix, stack } from 'wirestack'

function show(id: string, text: string): void {
  ;(document.getElementById(id) as HTMLElement).textContent = text
}

async function talk(): Promise<string> {
  const server = channel(
    new WebSocket(`ws://${location.host}`),
    stack(cbor<{ text: string }>(), lengthPrefix(), deflate()),
  )
  for (let i = 1; i <= 100; i++) await server.send({ text: `message ${i}` })
  let last = ''
  for await (const { text } of server) {
    last = text
    if (server.stats.messagesReceived === 100) await server.close()
  }
  return `${last}, after ${server.stats.bytesSent} bytes went as ${server.stats.wireBytesSent}`
}

async function readDocument(): Promise<string> {
  const layer = stack(jsonItems<{ celsius: number }>('/results/*/values'), deflate({ format: 'gzip' }))
  const { body } = await fetch('/readings.json.gz')
  const reader = (body as ReadableStream<Uint8Array>).pipeThrough(new DecodeStream(layer)).getReader()
  let count = 0
  let sum = 0
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    count++
    sum += next.value.celsius
  }
  return `${count} readings, ${sum / count} °C on average`
}

show('engine', deflateEngine())
for (const [id, task] of Object.entries({ socket: talk, document: readDocument })) {
  task().then(
    (text) => show(id, text),
    (error) => show(id, String(error)),
  )
}
