// What stream mode asks of the program at the other end, and what to use if it cannot do that.

import { layerSpecs } from '../spec.ts'
import { choose, chooseByMode } from './choice.ts'
import type { Result } from './measure.ts'

/** A layer that writes the zlib format with no dictionary, which is all that PHP's `gzuncompress` reads. */
const PLAIN_ZLIB: RegExp =
  /^(deflate|grpc:(encoding=)?deflate)(:(zlib|format=zlib|(level|engine|maxMessageBytes)=[^:]*))*$/

function isPlainZlib({ spec }: Result): boolean {
  const compressors = layerSpecs(spec).filter((layer) => /^(deflate|zstd|brotli|grpc:)/.test(layer))
  return compressors.length === 1 && PLAIN_ZLIB.test(compressors[0])
}

/** With `deflate-frames`, only inflating shows where a message ends. */
function suitsOneCall({ mode, spec }: Result): boolean {
  return mode === 'per-message' && !layerSpecs(spec).some((layer) => layer.startsWith('deflate-frames'))
}

/** The warning that goes with stream mode, or nothing if no stack in that mode was measured. */
export function describePeer(results: Result[], link: number): string | undefined {
  const picks = new Map(chooseByMode(results, link))
  const [stream, perMessage] = [picks.get('stream')?.winner, picks.get('per-message')?.winner]
  if (!stream) return undefined
  const verb = layerSpecs(stream.spec).some((layer) => /^(zstd|brotli)/.test(layer))
    ? 'decompress'
    : 'inflate (decompress)'
  const need = `In stream mode, the peer must ${verb} the stream as it arrives. If it can only call a function on a whole message`
  const example = `${need}, such as PHP's gzuncompress`
  const suitable = results.filter(suitsOneCall)
  if (!perMessage || suitable.length === 0)
    return `${example}, it needs a per-message stack such as json,deflate,length-prefix, which was not measured.`
  const pick = suitsOneCall(perMessage) ? perMessage : choose(suitable, link).winner
  const advice = `use ${pick === perMessage ? 'the per-message pick, ' : ''}${pick.spec}.`
  if (isPlainZlib(pick)) return `${example}, ${advice}`

  const readable = suitable.filter(isPlainZlib)
  const instead =
    readable.length > 0 ? `so for that use ${choose(readable, link).winner.spec}` : 'and no such stack was measured'
  return `${need}, ${advice} PHP's gzuncompress reads only the zlib format with no dictionary, ${instead}.`
}
