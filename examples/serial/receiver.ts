// Stands in for a GNSS receiver on a bad cable. It sends 100 positions, and damages every tenth: receiver.ts DEVICE

import { constants, openSync, writeSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { encodeAll } from 'wirestack'
import { UBX, writePosition } from './ubx.ts'

const port: number = openSync(process.argv[2], constants.O_WRONLY | constants.O_NOCTTY)

for (let i = 0; i < 100; i++) {
  const frame = encodeAll(UBX, [writePosition({ time: 1000 * i, longitude: 8.5 + i / 1e4, latitude: 47.25 })])
  if (i % 25 === 2) writeSync(port, '$GNTXT,01,01,02,ANTSTATUS=OK*25\r\n')
  if (i % 20 === 15) frame[9] ^= 0x10
  writeSync(port, i % 20 === 5 ? frame.subarray(0, 20) : frame)
  await sleep(10)
}
