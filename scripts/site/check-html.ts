import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { load } from 'cheerio/slim'

interface Page {
  ids: Set<string>
  /** Each address in the page, and whether the browser fetches it without a click. */
  references: { address: string; fetched: boolean }[]
}

function parsePage(html: string): Page {
  const $ = load(html)
  // The sidebar and the search make their links in the browser, from this base.
  const home = { address: `${$('html').attr('data-base')}index.html`, fetched: false }
  return {
    ids: new Set(Array.from($('[id]'), ({ attribs }) => attribs.id)),
    // TypeDoc's script adds the icons that `use` elements refer to.
    references: Array.from($('[href]:not(use), [src]'), ({ name, attribs }) => ({
      address: attribs.href ?? attribs.src,
      fetched: name !== 'a',
    })).concat(home),
  }
}

/** Finds broken links and anchors in the site at `out`, anything that it fetches from the network, and paths into `root`. */
export function checkHtml(out: string, root: string): string[] {
  const problems = new Set<string>()
  const pages = new Map<string, Page>()
  const files = new Set(
    readdirSync(out, { recursive: true, encoding: 'utf8' })
      .map((name) => join(out, name))
      .filter((file) => statSync(file).isFile()),
  )

  for (const file of files) {
    const text = readFileSync(file, 'utf8')
    if (text.includes(join(root, 'packages'))) problems.add(`${relative(out, file)} holds a path of this machine`)
    if (file.endsWith('.html')) pages.set(file, parsePage(text))
  }

  for (const [file, { references }] of pages) {
    for (const { address, fetched } of references) {
      const report = (problem: string): unknown => problems.add(`${relative(out, file)}: ${address} ${problem}`)
      const url = new URL(address, pathToFileURL(file))
      if (url.protocol !== 'file:' || url.host) {
        if (fetched && url.protocol !== 'data:') report('would be fetched from the network')
        continue
      }
      const target = fileURLToPath(url)
      const anchor = decodeURIComponent(url.hash.slice(1))
      if (!files.has(target)) report('leads to no file of the site')
      else if (anchor && !pages.get(target)?.ids.has(anchor)) report('leads to no anchor')
    }
  }
  return [...problems]
}
