import type { Duplex } from 'node:stream'
import { constants, createBrotliCompress, createBrotliDecompress } from 'node:zlib'
import type { Contest } from '../contest.ts'
import { messagesOf } from '../workloads.ts'
import { nodeStreams, transforms } from './bursts.ts'

/** Our default. That of node:zlib is 11, which would make the peer far slower still. */
const LEVEL: number = 4

function compress(): Duplex {
  const params = { [constants.BROTLI_PARAM_QUALITY]: LEVEL }
  return createBrotliCompress({ flush: constants.BROTLI_OPERATION_FLUSH, params })
}

export const BROTLI: Contest[] = [
  {
    work: 'Brotli stream mode over TCP, small',
    target: 5,
    prepare() {
      const expected = messagesOf('small')
      const theirs = nodeStreams(compress, createBrotliDecompress, 0)
      const peers = { "node:zlib's Brotli at the same level, flushing each message, with split2": theirs(expected) }
      return { ours: transforms('json,lines,brotli')(expected), peers, expected }
    },
  },
]
