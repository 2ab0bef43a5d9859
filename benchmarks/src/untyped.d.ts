declare module 'length-prefixed-stream' {
  import type { Transform } from 'node:stream'

  const lengthPrefixedStream: { decode(): Transform }
  export default lengthPrefixedStream
}
