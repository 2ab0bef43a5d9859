// One end of a case in a process of its own, over its stdio or its runtime's WebSocket. It reports on stderr.

import process from 'node:process'
import { channel, parseStack } from '../../../dist/index.js'
import { rpc } from '../../../dist/rpc.js'
import { play } from './cases.mjs'

const { url, ...role } = JSON.parse(process.argv[2])
const transport = url ? new WebSocket(url) : { readable: process.stdin, writable: process.stdout }
console.error('ready')
console.error(JSON.stringify(await play({ channel, parseStack, rpc }, transport, role)))
