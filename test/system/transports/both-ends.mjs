// Both ends of a case over this runtime's own TCP, or its TLS if KEY and CERT are set. `end` is the client's role.

import { once } from 'node:events'
import net from 'node:net'
import process from 'node:process'
import tls from 'node:tls'
import { channel, parseStack } from '../../../dist/index.js'
import { rpc } from '../../../dist/rpc.js'
import { play } from './cases.mjs'

const role = JSON.parse(process.argv[2])
const { KEY: key, CERT: cert } = process.env
const server = key ? tls.createServer({ key, cert }) : net.createServer()
await once(server.listen(0, '127.0.0.1'), 'listening')
const address = { port: server.address().port, host: '127.0.0.1' }
const client = key ? tls.connect({ ...address, servername: 'localhost', ca: cert }) : net.connect(address)
const [[accepted]] = await Promise.all([
  once(server, key ? 'secureConnection' : 'connection'),
  once(client, key ? 'secureConnect' : 'connect'),
])
const sockets = role.end === 0 ? [client, accepted] : [accepted, client]
const reports = sockets.map((socket, end) => play({ channel, parseStack, rpc }, socket, { ...role, end }))
console.log(JSON.stringify(await Promise.all(reports)))
server.close()
