// Prints the positions from a GNSS receiver on a serial line as JSON Lines, and its losses to stderr: logger.ts DEVICE

import { constants, openSync } from 'node:fs'
import { ReadStream } from 'node:tty'
import { decode, type WireError } from 'wirestack'
import { readPosition, UBX } from './ubx.ts'

const port: ReadStream = new ReadStream(openSync(process.argv[2], constants.O_RDONLY | constants.O_NOCTTY))
// Otherwise the terminal driver would wait for whole lines, and change or act on some bytes.
port.setRawMode(true)
console.error(`reading ${process.argv[2]}`)

function onBadMessage(error: WireError): void {
  console.error(error.message)
}

for await (const message of decode(UBX, port, { onBadMessage })) {
  const position = readPosition(message)
  if (position) console.log(JSON.stringify(position))
}
