import { defineLayer, type Layer, NOT_YET, Stack, stackOf } from '@wirestack/core'
import { LineCounter } from './line-counter.ts'
import { utf16Of } from './plain-text.ts'

/** The framers that read text, in which the bytes of UTF-16 can be nothing else. */
const TEXT_FRAMERS: string[] = ['lines', 'json-values', 'json-items', 'json-seq', 'sse']

/** Watches the bytes that reach a framer, to say which line a fault is on and whether the text is UTF-16. */
export class TextPlace {
  readonly #lines: LineCounter | undefined
  readonly #isText: boolean
  readonly #head: number[] = []

  /** `framer` is the spec of the framer. */
  constructor(framer: string) {
    const [name] = framer.split(':')
    this.#isText = TEXT_FRAMERS.includes(name)
    this.#lines = name === 'lines' ? new LineCounter(/[:=](cr|\\r)(:|$)/i.test(framer)) : undefined
  }

  /** Takes the framer's next bytes. It has asked for them, so no fault will be found in a line that had ended before. */
  add(chunk: Uint8Array): void {
    this.#head.push(...chunk.subarray(0, 4 - this.#head.length))
    this.#lines?.lineAt()
    this.#lines?.add(chunk)
  }

  /** The line at an offset of the framer's input, if it frames lines. */
  lineAt(offset: number): number | undefined {
    return this.#lines?.lineAt(offset)
  }

  /** What to tell the user, if the text is UTF-16. */
  get advice(): string | undefined {
    return this.#isText ? utf16Advice(Uint8Array.from(this.#head)) : undefined
  }

  /** `layer` with this watch below its first `depth` layers. */
  below(layer: Layer, depth: number): Layer {
    if (!this.#isText) return layer
    const watch = defineLayer({
      name: 'watch',
      above: 'stream',
      below: 'stream',
      encoder: () => ({ write: (bytes, output) => output.write(bytes) }),
      decoder: () => ({
        read: (input) => {
          if (input.length === 0) return NOT_YET
          const chunk = input.take(input.length)
          this.add(chunk)
          return chunk
        },
      }),
    })
    return new Stack(stackOf('decode', layer).parts.toSpliced(depth, 0, ...stackOf('decode', watch).parts))
  }
}

/** What to tell the user about bytes that start as UTF-16 text does. */
export function utf16Advice(head: Uint8Array): string | undefined {
  const encoding = utf16Of(head)?.toUpperCase()
  return encoding && `the text is ${encoding}; convert it to UTF-8, as "iconv -f ${encoding} -t UTF-8" does`
}
