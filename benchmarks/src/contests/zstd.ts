import type { Duplex } from 'node:stream'
import zlib from 'node:zlib'
import type { Contest } from '../contest.ts'
import { messagesOf } from '../workloads.ts'
import { nodeStreams, STREAM_MODE, transforms } from './bursts.ts'

/** The part of node:zlib that Node 20 and its types lack. */
interface Zstd {
  createZstdCompress(options: { flush: number }): Duplex
  createZstdDecompress(): Duplex
  constants: { ZSTD_e_flush: number }
}

const ZSTD_MODE: string = 'json,lines,zstd'

const runtime: Zstd = zlib as unknown as Zstd

function obstacle(): string | undefined {
  return 'createZstdCompress' in zlib ? undefined : `Node ${process.versions.node} has no zstd`
}

// Each message goes once, because zstd sees far enough back to find a repeat of a whole workload.
export const ZSTD: Contest[] = [
  {
    work: 'zstd stream mode over TCP, large',
    target: 1.4,
    bytesTarget: 1.05,
    obstacle,
    prepare() {
      const expected = messagesOf('large')
      const peers = { 'the same with deflate()': transforms(STREAM_MODE)(expected) }
      return { ours: transforms(ZSTD_MODE)(expected), peers, expected }
    },
  },
  {
    work: 'zstd stream mode over TCP, small',
    target: 5,
    obstacle,
    prepare() {
      const expected = messagesOf('small')
      const compress = (): Duplex => runtime.createZstdCompress({ flush: runtime.constants.ZSTD_e_flush })
      const theirs = nodeStreams(compress, runtime.createZstdDecompress, 0)
      const peers = { "node:zlib's zstd flushing each message, with split2": theirs(expected) }
      return { ours: transforms(ZSTD_MODE)(expected), peers, expected }
    },
  },
]
