import { EventEmitter } from 'node:events'
import { syncBuiltinESMExports } from 'node:module'
import net from 'node:net'

/** Runs `listen` on a server of node:net that has no port, and gives the function that hands it a socket. */
export async function listenInMemory({ listen }, options, onChannel) {
  const { createServer } = net
  const sockets = []
  const server = Object.assign(new EventEmitter(), {
    listen: () => server.once('newListener', () => queueMicrotask(() => server.emit('listening'))),
    address: () => null,
    close: (done) => Promise.all(sockets).then(done),
  })
  net.createServer = (accept) => server.on('connection', accept)
  syncBuiltinESMExports()
  const listening = listen({ port: 0, keepAlive: false, ...options }, onChannel)
  net.createServer = createServer
  syncBuiltinESMExports()
  function accept(socket) {
    sockets.push(new Promise((resolve) => socket.on('close', resolve)))
    server.emit('connection', socket)
  }
  return { ...(await listening), accept }
}
