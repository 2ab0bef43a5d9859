import { stringifyExactly } from '@wirestack/codecs'

/** A list in a document. */
interface List {
  pointer: string
  items: unknown[]
}

/** The arrays that keys alone lead to. */
function* listsIn(value: unknown, pointer: string): Generator<List> {
  if (Array.isArray(value)) yield { pointer, items: value }
  else if (typeof value === 'object' && value !== null) {
    for (const [key, member] of Object.entries(value)) {
      yield* listsIn(member, `${pointer}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`)
    }
  }
}

/** Text as one word for a POSIX shell. */
function shellWord(text: string): string {
  return /^[\w/.-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`
}

/** The flag that would read the largest list of objects or arrays in a document, if it has one. */
export function suggestItems(document: unknown): string | undefined {
  const [largest] = [...listsIn(document, '')]
    .filter(({ items }) => typeof items[0] === 'object')
    .map((list) => ({ ...list, size: (stringifyExactly(list.items) as string).length }))
    .sort((a, b) => b.size - a.size)
  if (!largest) return undefined
  const { pointer, items } = largest
  return `--items ${shellWord(pointer)} reads ${items.length === 1 ? 'the item' : `the ${items.length} items`} of its largest list`
}
