import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { load } from 'cheerio'
import MarkdownIt from 'markdown-it'

/** One row of the table under "Manual" in README.md, which is the only list of the manual's pages. */
export interface Topic {
  title: string
  /** The text of each link in the row, and the path of its page from the root of the repository. */
  links: { text: string; path: string }[]
}

export function readContents(root: string): Topic[] {
  const $ = load(new MarkdownIt().render(readFileSync(join(root, 'README.md'), 'utf8')))
  const heading = $('h2').filter((_, element) => $(element).text() === 'Manual')
  const rows = heading.nextUntil('h2').filter('table').find('tbody tr').toArray()
  return rows.map((row) => ({
    title: $(row).children().first().text(),
    links: $(row)
      .find('a:not([href*=":"])')
      .toArray()
      .map((link) => ({ text: $(link).text(), path: posix.normalize(link.attribs.href.replace(/#.*/, '')) })),
  }))
}

/** The pages under docs/ that the table lacks. */
export function unlistedPages(root: string, contents: Topic[]): string[] {
  const listed = new Set(contents.flatMap(({ links }) => links.map(({ path }) => path)))
  return readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .map((file) => `docs/${file.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.md') && !listed.has(path))
}
