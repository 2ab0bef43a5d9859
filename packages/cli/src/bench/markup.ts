export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)
}

/** The places inside a spec or a path where a line may end. The comma of `1,000` and the slash of `Mbit/s` are none. */
const BREAKS: RegExp = /(?<=,)(?!\d)|(?<=[:=])|(?<=[/\\])(?!s\b)/

function block(html: string): string {
  return `<span class="word">${html}</span>`
}

/**
 * Text as HTML in which a spec breaks only between its layers and options. A browser would break it at a hyphen, and
 * not at a comma. A spec and each of its parts is an inline block, which breaks inside only if it is wider than a whole line.
 */
export function keepWordsWhole(text: string): string {
  return text.replace(/\S+/g, (word) => {
    const parts = word.split(BREAKS).map(escapeHtml)
    if (parts.length === 1 && !word.includes('-')) return parts[0]
    return parts.length === 1 ? block(parts[0]) : block(parts.map(block).join(''))
  })
}
