import { DefaultTheme, type DocumentReflection, type NavigationElement, type ProjectReflection } from 'typedoc'
import type { Topic } from './contents.ts'

/** TypeDoc's theme, with a sidebar that lists the manual by topic and then the entry points. */
export function themeWithContents(contents: Topic[], pages: Map<string, DocumentReflection>): typeof DefaultTheme {
  return class extends DefaultTheme {
    override buildNavigation(project: ProjectReflection): NavigationElement[] {
      const entryFor = ({ text, path }: Topic['links'][number]): NavigationElement[] => {
        const page = pages.get(path)
        return page ? [{ text, path: this.router.getFullUrl(page), kind: page.kind }] : []
      }
      const entryPoints = (project.children ?? []).map(
        (module): NavigationElement => ({
          text: module.name,
          path: this.router.getFullUrl(module),
          children: module.children?.map((child) => ({
            text: child.name,
            path: this.router.getFullUrl(child),
            kind: child.kind,
          })),
        }),
      )
      return [
        ...contents.map(({ title, links }) => ({ text: title, children: links.flatMap(entryFor) })),
        { text: 'API reference', children: entryPoints },
        ...entryFor({ text: 'Contributing', path: 'CONTRIBUTING.md' }),
      ]
    }
  }
}
