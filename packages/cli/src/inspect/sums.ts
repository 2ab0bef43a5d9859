import { ChecksumField, type ChecksumOptions } from '@wirestack/core'

/** A checksum that a capture may have. */
export interface Sum {
  /** Its spec as a layer, and as the options of a length prefix. */
  layer: string
  option: string
  field: ChecksumField
}

const ALGORITHMS: (ChecksumOptions['algorithm'] & string)[] = [
  'crc32',
  'crc32c',
  'adler32',
  'crc16-ccitt',
  'crc16-xmodem',
  'crc16-modbus',
  'crc8',
]

/** Every checksum that has a name, in both byte orders. */
export const SUMS: Sum[] = ALGORITHMS.flatMap((algorithm) =>
  (algorithm === 'crc8' ? (['be'] as const) : (['be', 'le'] as const)).map((byteOrder) => {
    const order = byteOrder === 'le' ? ':byteOrder=le' : ''
    return {
      layer: `checksum${algorithm === 'crc32' ? '' : `:${algorithm}`}${order}`,
      option: `:checksum=${algorithm}${order}`,
      field: new ChecksumField('inspect', { algorithm, byteOrder }),
    }
  }),
)

/** The bits of the checksum in the spec of one layer, or 0 if it has none. */
export function sumBits(layer: string): number {
  return 8 * (SUMS.find((sum) => layer === sum.layer || layer.endsWith(sum.option))?.field.size ?? 0)
}
