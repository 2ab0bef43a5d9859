import {
  defineLayer,
  type Layer,
  MAX_OBJECTS,
  ofType,
  oneOf,
  type StreamContext,
  type StreamReader,
  type StreamWriter,
  WireError,
} from '@wirestack/core'
import { ItemsReader, type ItemsSettings } from './items-reader.ts'
import { parsePointer } from './pointer.ts'
import { CLOSE_ARRAY, COMMA, isOpener, OPEN_ARRAY } from './syntax.ts'
import { encodeBounded, type JsonStreamOptions, jsonStreamSettings } from './value-reader.ts'

/** The options of `jsonItems`. */
export interface JsonItemsOptions extends JsonStreamOptions {
  /**
   * What happens if the pointer matches nothing in the document. The default, `error`, fails. `ignore` gives no items.
   */
  missing?: 'error' | 'ignore' | undefined
  /** Gives each item as `{ path, value }`. Default false. Such a layer only decodes. */
  paths?: boolean | undefined
}

/** What `jsonItems` gives with `paths: true`. */
export interface JsonItem<T = unknown> {
  /** The keys and indexes that lead from the top of the document to `value`. */
  path: (string | number)[]
  /** An element of an array, or the value of an object's member, whose key is then the last of `path`. */
  value: T
}

/**
 * With `paths: true`, gives each item of one JSON document together with the keys and indexes that lead to it.
 *
 * @example
 * ```ts
 * import { decodeAll, jsonItems } from 'wirestack'
 *
 * const document = Buffer.from('{"rows":["a"]}')
 * const [item] = decodeAll(jsonItems('/rows', { paths: true }), document)
 * console.log(item) // => { path: [ 'rows', 0 ], value: 'a' }
 * ```
 */
export function jsonItems<T = unknown>(
  pointer: string,
  options: JsonItemsOptions & {
    /** Gives each item as `{ path, value }`. */
    paths: true
  },
): Layer<JsonItem<T>, { value: 'stream' }>
/**
 * Reads the items of one JSON document that is too large to parse whole.
 *
 * `pointer` says where the items are. It is a JSON Pointer in which `*` stands for any key or index. An array there
 * gives its elements, an object gives its `[key, value]` pairs, and any other value gives itself. The rest of the
 * document is checked but not kept.
 *
 * The default pointer is `''`, the top of the document. With that pointer the layer can also encode, and writes the
 * values as one array.
 *
 * ```text
 * {"total":2,"rows":[{"a":1},{"a":2}]}     at '/rows' gives {a:1}, then {a:2}
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, jsonItems } from 'wirestack'
 *
 * const document = Buffer.from('{"total":2,"rows":[{"a":1},{"a":2}]}')
 * console.log(decodeAll(jsonItems('/rows'), document)) // => [ { a: 1 }, { a: 2 } ]
 * ```
 */
export function jsonItems<T = unknown>(pointer?: string, options?: JsonItemsOptions): Layer<T, { value: 'stream' }>
export function jsonItems<T>(pointer: string = '', options: JsonItemsOptions = {}): Layer<T, { value: 'stream' }> {
  parsePointer(pointer)
  const settings: ItemsSettings = {
    ...jsonStreamSettings('json-items', options, { missing: oneOf('error', 'ignore'), paths: ofType('boolean') }),
    mustMatch: options.missing !== 'ignore',
    paths: options.paths ?? false,
  }
  return defineLayer({
    name: 'json-items',
    above: 'value',
    below: 'stream',
    content: 'json',
    ...{ [MAX_OBJECTS]: options.maxObjects },
    limits: options,
    encoder(context): StreamWriter<T> {
      if (settings.paths) throw new WireError('BAD_STACK', 'json-items', 'cannot encode with paths: true')
      if (pointer === '') return arrayWriter(settings, context)
      throw new WireError('BAD_STACK', 'json-items', `can only encode with the pointer '', which writes one array`)
    },
    decoder: (context) => new ItemsReader(pointer, settings, context) as StreamReader<T>,
  })
}

function arrayWriter(settings: ItemsSettings, context: StreamContext): StreamWriter<unknown> {
  // The array itself is one level of the document.
  const itemSettings = { ...settings, maxDepth: settings.maxDepth - 1 }
  let isEmpty = true
  let needsEnding = false
  return {
    write(value, output) {
      const item = encodeBounded(context, value, itemSettings)
      output.writeByte(isEmpty ? OPEN_ARRAY : COMMA)
      output.write(item)
      isEmpty = false
      needsEnding = !isOpener(item[0])
    },
    flush(output) {
      // The peer cannot know that "[1" is not the start of "[12".
      if (needsEnding) output.writeByte(0x20)
      needsEnding = false
    },
    end(output) {
      if (isEmpty) output.writeByte(OPEN_ARRAY)
      output.writeByte(CLOSE_ARRAY)
    },
  }
}
