import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { extname, join, relative } from 'node:path'
import {
  type Application,
  type CommentDisplayPart,
  DocumentReflection,
  MinimalSourceFile,
  normalizePath,
  type ProjectReflection,
  type TypeDocOptions,
} from 'typedoc'
import type { Topic } from './contents.ts'

/** The languages to highlight, in code blocks and in source files. */
export const LANGUAGES = [
  ...['ts', 'js', 'json', 'jsonc', 'html', 'yaml', 'toml', 'ini', 'sh', 'console'],
  ...['php', 'python', 'py', 'java', 'csharp', 'cs', 'go', 'c', 'proto', 'sql'],
] as NonNullable<TypeDocOptions['highlightLanguages']>

const IMAGE: RegExp = /\.(svg|png|jpe?g|gif|webp)$/

/** The Markdown that the site shows for a link's target: the page itself, a folder's list of files, or a file's code. */
function markdownFor(file: string, path: string): string {
  if (statSync(file).isDirectory()) {
    const names = readdirSync(file).filter((name) => name !== 'node_modules' && !name.startsWith('.'))
    return `# ${path}\n\n${names.map((name) => `- [${name}](./${name})\n`).join('')}`
  }
  const text = readFileSync(file, 'utf8')
  if (path.endsWith('.md')) return text
  const language = LANGUAGES.find((name) => extname(path) === `.${name}`) ?? 'text'
  const fence = '`'.repeat(8)
  return `# ${path}\n\n${fence}${language}\n${text}${fence}\n`
}

/**
 * Adds a page for each file in the contents, and for each file or folder that a page links to. Returns the pages by
 * their paths from `root`. A link to nothing gets no page, and TypeDoc then reports it.
 */
export function addPages(
  app: Application,
  project: ProjectReflection,
  root: string,
  contents: Topic[],
): Map<string, DocumentReflection> {
  const pages = new Map<string, DocumentReflection>()

  function add(file: string): void {
    const path = relative(root, file).replaceAll('\\', '/')
    if (pages.has(path) || path === 'README.md' || path.startsWith('..') || IMAGE.test(path) || !existsSync(file))
      return
    const markdown = markdownFor(file, path)
    // The links in a folder's list are relative to the folder itself.
    const base = normalizePath(statSync(file).isDirectory() ? join(file, 'index') : file)
    const { content } = app.converter.parseRawComment(new MinimalSourceFile(markdown, base), project.files)
    const title = /^# (.+)/.exec(markdown)?.[1].replaceAll('`', '')
    if (!title) app.logger.warn(`${path} does not start with a title`)

    const page = new DocumentReflection(title ?? path, project, content, { path })
    project.addChild(page)
    project.registerReflection(page, undefined, normalizePath(file))
    pages.set(path, page)
    addTargets(content)
  }

  function addTargets(content: readonly CommentDisplayPart[]): void {
    for (const part of content) {
      const file = part.kind === 'relative-link' && part.target && project.files.resolvePath(part.target)
      if (file) add(file)
    }
  }

  for (const { links } of contents) for (const { path } of links) add(join(root, path))
  add(join(root, 'CONTRIBUTING.md'))
  addTargets(project.readme ?? [])
  return pages
}
