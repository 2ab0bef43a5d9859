import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import {
  Application,
  Comment,
  Logger,
  LogLevel,
  type ProjectReflection,
  ReflectionKind,
  type TypeDocOptions,
} from 'typedoc'
import { checkComments } from './check-comments.ts'
import { checkHtml } from './check-html.ts'
import { readContents, unlistedPages } from './contents.ts'
import { extendMarkdown } from './markdown.ts'
import { themeWithContents } from './navigation.ts'
import { addPages, LANGUAGES } from './pages.ts'
import { SiteRouter } from './router.ts'
import { indexSections } from './search.ts'

const ENTRIES: string[] = ['index', 'node', 'rpc', 'testing']
const NOT_EXPORTED: string = 'Supporting types'

/** Keeps TypeDoc's warnings and errors instead of printing them. */
class ProblemLogger extends Logger {
  readonly problems: string[] = []

  override log(message: string, level: LogLevel): void {
    super.log(message, level)
    if (level >= LogLevel.Warn) this.problems.push(message)
  }
}

function optionsFor(root: string): TypeDocOptions & { internalModule: string } {
  return {
    name: 'wirestack',
    entryPoints: ENTRIES.map((entry) => join(root, `packages/wirestack/src/${entry}.ts`).replaceAll('\\', '/')),
    tsconfig: join(root, 'tsconfig.json'),
    readme: join(root, 'README.md'),
    // `npm run typecheck` does that.
    skipErrorChecking: true,
    plugin: [fileURLToPath(import.meta.resolve('typedoc-plugin-missing-exports'))],
    internalModule: NOT_EXPORTED,
    excludeExternals: true,
    disableSources: true,

    router: 'site',
    theme: 'site',
    customCss: join(import.meta.dirname, 'site.css'),
    markdownItLoader: extendMarkdown,
    // Linkify would take a file name such as README.md for a host.
    markdownItOptions: { html: true, linkify: false },
    highlightLanguages: LANGUAGES,
    ignoredHighlightLanguages: ['hl7'],
    headings: { readme: false, document: false },
    groupOrder: ['Functions', 'Classes', 'Variables', 'Interfaces', 'Type Aliases', '*'],
    sort: ['kind', 'alphabetical'],
    kindSortOrder: ['Function', 'Class', 'Variable', 'Interface', 'TypeAlias', 'Constructor', 'Property', 'Method'],
    useFirstParagraphOfCommentAsSummary: true,
    visibilityFilters: {},
    includeHierarchySummary: false,
    hideGenerator: true,
    searchInComments: true,
    searchInDocuments: true,
  }
}

/** Describes the two things on the site that have no place for a comment in the source. */
function addFixedComments(project: ProjectReflection): void {
  const texts = new Map([
    [NOT_EXPORTED, 'These types appear in public signatures, but you cannot import them.'],
    // This member comes from a mapped type.
    ['[asyncDispose]', 'Closes it at the end of an `await using` block.'],
  ])
  for (const reflection of project.getReflectionsByKind(ReflectionKind.SomeModule | ReflectionKind.Property)) {
    const text = texts.get(reflection.name)
    if (text) reflection.comment = new Comment([{ kind: 'text', text }])
  }
}

/** Builds the site of the repository at `root` into `out`, and returns every problem that it finds. */
export async function buildSite(root: string, out: string): Promise<string[]> {
  const app = await Application.bootstrapWithPlugins({ ...optionsFor(root), logLevel: 'Warn' })
  const logger = new ProblemLogger()
  app.logger = logger

  const project = await app.convert()
  if (!project) return logger.problems
  addFixedComments(project)

  const contents = readContents(root)
  const pages = addPages(app, project, root, contents)
  app.renderer.defineRouter('site', SiteRouter)
  app.renderer.defineTheme('site', themeWithContents(contents, pages))
  indexSections(app)

  app.validate(project)
  await app.generateDocs(project, out)
  return [
    ...unlistedPages(root, contents).map((page) => `${page} is not in the table under "Manual" in README.md`),
    ...checkComments(project),
    ...logger.problems,
    ...checkHtml(out, root),
  ]
}
