import { renderMermaidSVG } from 'beautiful-mermaid'
import type MarkdownIt from 'markdown-it'

/** A Mermaid diagram as an image, so that the site needs no script for it. */
function diagram(source: string): string {
  // The SVG would fetch its font from the network.
  const svg = renderMermaidSVG(source, { font: 'Arial', line: '#57606a', muted: '#24292f' }).replace(/@import .*/g, '')
  const url = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`
  return `<div class="scrolls"><img class="diagram" alt="Diagram" src="${url}"></div>`
}

/** Draws Mermaid diagrams, puts tables and images in boxes that can scroll, and makes links work as on GitHub. */
export function extendMarkdown(parser: MarkdownIt): void {
  const { rules } = parser.renderer
  const { fence, image } = rules

  rules.fence = (tokens, i, ...rest) =>
    tokens[i].info === 'mermaid' ? diagram(tokens[i].content) : (fence?.(tokens, i, ...rest) ?? '')
  rules.image = (...args) => `<span class="scrolls">${image?.(...args)}</span>`
  rules.table_open = () => '<div class="scrolls" tabindex="0"><table>'
  rules.table_close = () => '</table></div>'

  // TypeDoc links to the front page as a folder, which works only through a server.
  const { normalizeLink } = parser
  parser.normalizeLink = (url) => normalizeLink(url.replace(/^(\.\.?\/)+(?=#|$)/, '$&index.html'))

  // TypeDoc makes a heading's anchor from its text tokens alone, and GitHub counts inline code as well.
  parser.core.ruler.push('code_in_headings', ({ tokens, Token }) => {
    for (const code of tokens.flatMap((token) => token.children ?? [])) {
      if (code.type === 'code_inline')
        code.children = [Object.assign(new Token('text', '', 0), { content: code.content })]
    }
  })

  // In a narrow box, a browser would squeeze a column of sentences to the width of its longest word.
  parser.core.ruler.push('prose_cells', ({ tokens }) => {
    for (const [i, token] of tokens.entries()) {
      if (token.type === 'td_open' && tokens[i + 1].content.length > 40) token.attrJoin('class', 'prose')
    }
  })
}
