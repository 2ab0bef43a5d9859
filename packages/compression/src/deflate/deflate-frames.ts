import {
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  type StreamWriter,
  scratch,
} from '@wirestack/core'
import { FrameReader } from './frame-reader.ts'
import { deflateMethod } from './method.ts'
import { ownEngine } from './own-engine.ts'
import { type DeflateOptions, deflateRules, settingsOf } from './settings.ts'

/**
 * A framer in which each message is one whole zlib, gzip or raw deflate stream, and ends where that stream does. WARC
 * files, BGZF files and the objects of a Git pack are laid out so. After each message, the decoder's `offset` says where
 * it ended, and `rest()` gives the bytes that follow. `maxMessageBytes` counts a message before compression.
 *
 * ```text
 * +--------+------+---------+--------+------+---------+
 * | header | data | trailer | header | data | trailer |     "a" in zlib is 789c 4b0400 00620062
 * +--------+------+---------+--------+------+---------+
 * ```
 *
 * @example
 * ```ts
 * import { gzipSync } from 'node:zlib'
 * import { decodeAll, deflateFrames, stack, text } from 'wirestack'
 *
 * const members = Buffer.concat([gzipSync('first'), gzipSync('second')])
 * console.log(decodeAll(stack(text(), deflateFrames({ format: 'gzip' })), members)) // => [ 'first', 'second' ]
 * ```
 */
export function deflateFrames(
  options: FrameLimits & Pick<DeflateOptions, 'format' | 'level' | 'dictionary' | 'engine' | 'header'> = {},
): Framer {
  const name = 'deflate-frames'
  const { format, level, dictionary, engine, header } = deflateRules()
  checkOptions(name, options, { ...FRAME_RULES, format, level, dictionary, engine, header })
  const { oversize: _oversize, ...rest } = options
  const settings = settingsOf(name, rest)
  // zlib shows that data has ended only when it is given a byte beyond it, and raw data has no trailer to be that byte.
  if (settings.format === 'raw' && settings.reader.name === 'native') settings.reader = ownEngine
  const method = deflateMethod(settings)
  return defineLayer({
    name,
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder(): StreamWriter<Uint8Array> {
      const compressor = method.compressor()
      return {
        write(message, output) {
          const frame = scratch()
          compressor.compress(message, 'finish', frame)
          output.write(frame.view())
          frame.clear()
        },
      }
    },
    decoder: (context) => new FrameReader(settings, context),
  })
}
