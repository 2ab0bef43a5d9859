// Prints the error of a channel on this runtime's WebSocket, for an address that does not accept it.

import process from 'node:process'
import { channel, json } from '../../../dist/index.js'

const { code, closeCode, message } = await channel(new WebSocket(process.argv[2]), json()).closed
console.log(JSON.stringify({ code, closeCode, message }))
