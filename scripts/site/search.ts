import GithubSlugger from 'github-slugger'
import MarkdownIt from 'markdown-it'
import { type Application, Comment, type CommentDisplayPart, type Reflection, Renderer } from 'typedoc'
import { Section } from './router.ts'

/** Cuts a page at its headings. */
function sectionsOf(page: Reflection, content: readonly CommentDisplayPart[]): Section[] {
  const slugger = new GithubSlugger()
  const sections: Section[] = []
  const tokens = new MarkdownIt().parse(Comment.combineDisplayParts(content), {})
  for (const [i, token] of tokens.entries()) {
    const text = token.children?.map((child) => (child.type === 'softbreak' ? ' ' : child.content)).join('')
    if (text !== undefined && tokens[i - 1].type === 'heading_open') {
      sections.push(Object.assign(new Section(text, page, [], {}), { anchor: slugger.slug(text) }))
    }
    sections.at(-1)?.content.push({ kind: 'text', text: `${text ?? token.content} ` })
  }
  return sections
}

/** Makes a search lead to the section that holds the words, where TypeDoc would lead to the top of its page. */
export function indexSections(app: Application): void {
  app.renderer.on(Renderer.EVENT_PREPARE_INDEX, (event) => {
    const { project } = event.searchResults[0]
    const manual = (project.documents ?? []).filter((page) => String(page.frontmatter.path).endsWith('.md'))
    event.searchResults = [
      // An inherited option would appear once for each interface that has it.
      ...event.searchResults.filter((result) =>
        result.isDocument() ? !manual.includes(result) : !result.flags.isInherited,
      ),
      ...sectionsOf(project, project.readme ?? []),
      ...manual.flatMap((page) => sectionsOf(page, page.content)),
    ]
  })
}
