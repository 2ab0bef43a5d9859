// A PostgreSQL connection changes its format twice: it asks for TLS in the clear, sends a start-up message, and then
// exchanges messages that begin with a type byte. `detach()` gives the socket back between those steps, with any unread
// bytes still in it.

import { once } from 'node:events'
import { type ConnectionOptions, connect as connectTls } from 'node:tls'
import { bytes, type Channel, channel, fixedSize, type Layer, lengthPrefix, stack, text } from 'wirestack'
import { connect } from 'wirestack/node'

type Row = (string | null)[]

const untyped: Layer<Uint8Array> = stack(bytes(), lengthPrefix({ adjust: 4 })) // | length | body |
const typed: Layer<Uint8Array> = stack(bytes(), lengthPrefix({ offset: 1, adjust: 4 })) // | type | length | body |

export async function connectPostgres(
  host: string,
  port: number,
  user: string,
  tls: ConnectionOptions = {},
): Promise<Channel<Uint8Array>> {
  const plain = await connect({ host, port, layer: { send: untyped, receive: stack(text(), fixedSize(1)) } })
  try {
    await plain.send(Uint8Array.of(0x04, 0xd2, 0x16, 0x2f)) // SSLRequest
    if ((await plain.receive()) !== 'S') throw new Error('The server has no TLS')
  } catch (error) {
    await plain.abort(error)
    throw error
  }
  const socket = connectTls({ host, ...tls, socket: await plain.detach() })
  await once(socket, 'secureConnect')

  const startUp = channel(socket, { send: untyped, receive: typed })
  await startUp.send(Buffer.from(`\0\x03\0\0user\0${user}\0\0`)) // Protocol 3.0
  await rowsFrom(startUp)
  return channel(await startUp.detach(), typed)
}

/** Await each query before you send the next. */
export async function query(database: Channel<Uint8Array>, sql: string): Promise<Row[]> {
  await database.send(Buffer.from(`Q${sql}\0`))
  return rowsFrom(database)
}

/** Reads until the server is ready for the next query. */
async function rowsFrom(database: Channel<Uint8Array>): Promise<Row[]> {
  const rows: Row[] = []
  let failure: Error | undefined
  for await (const message of database) {
    const [type, body] = [String.fromCharCode(message[0]), Buffer.from(message.subarray(1))]
    if (type === 'R' && body.readInt32BE() !== 0) {
      failure = new Error('A password is needed')
      await database.abort(failure)
    }
    if (type === 'E') failure = new Error(/\0M([^\0]*)/.exec(body.toString())?.[1])
    if (type === 'D') rows.push([...columnsOf(body)])
    if (type === 'Z' && !failure) return rows
    if (type === 'Z') break
  }
  throw failure ?? new Error('The server has hung up')
}

function* columnsOf(row: Buffer): Generator<string | null> {
  for (let at = 2; at < row.length; ) {
    const size = row.readInt32BE(at)
    at += 4 + Math.max(size, 0)
    yield size < 0 ? null : row.toString('utf8', at - size, at)
  }
}
