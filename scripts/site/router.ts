import GithubSlugger from 'github-slugger'
import { DocumentReflection, KindRouter, ProjectReflection, type Reflection, type RouterTarget, Slugger } from 'typedoc'

/** Gives headings the anchors that GitHub gives them, so that one link works in both places. */
class GithubAnchors extends Slugger {
  readonly #slugger: GithubSlugger = new GithubSlugger()

  override slug(heading: string): string {
    return this.#slugger.slug(heading)
  }

  override hasAnchor(anchor: string): boolean {
    return anchor in this.#slugger.occurrences
  }
}

/** One section of a page, as a search result. */
export class Section extends DocumentReflection {
  anchor: string = ''
}

/** Puts each page at the path of its source file, with GitHub's anchors. */
export class SiteRouter extends KindRouter {
  readonly #anchors: Map<RouterTarget, Slugger> = new Map()

  protected override getIdealBaseName(reflection: Reflection): string {
    if (!reflection.isDocument()) return super.getIdealBaseName(reflection)
    return String(reflection.frontmatter.path).replace(/\.md$/, '')
  }

  override getFullUrl(target: RouterTarget): string {
    if (!(target instanceof Section)) return super.getFullUrl(target)
    return `${target.parent?.isDocument() ? super.getFullUrl(target.parent) : 'index.html'}#${target.anchor}`
  }

  override getSlugger(target: RouterTarget): Slugger {
    if (!(target instanceof DocumentReflection || target instanceof ProjectReflection)) return super.getSlugger(target)
    const anchors = this.#anchors.get(target) ?? new GithubAnchors({ lowercase: true })
    this.#anchors.set(target, anchors)
    return anchors
  }
}
