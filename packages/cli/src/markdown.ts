/** A Markdown file as the content of a page. */
import Slugger from 'github-slugger'
import type { Root } from 'hast'
import { raw } from 'hast-util-raw'
import { toString as textOf } from 'hast-util-to-string'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { VFile } from 'vfile'
import { VFileMessage } from 'vfile-message'
import { parseDocument } from 'yaml'
import { applyEdits, type Findings, findEdits, type PluginSettings } from '../../rehype/src/host.js'
import { groupBy } from '../../util/src/group.js'
import { descendants } from '../../util/src/hast.js'
import { markAlerts } from './alerts.js'
import { linksIn, type Relink, replaceLinks } from './links.js'
import type { Page } from './page.js'

const processor = unified()
  .use(remarkParse)
  .use(remarkFrontmatter, ['yaml', 'toml'])
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true })

/** In MDX a fence may stand in a component, and at any indentation. */
const mdxProcessor = processor().use(function likeMdx() {
  this.data('micromarkExtensions', [
    ...(this.data('micromarkExtensions') ?? []),
    { disable: { null: ['codeIndented', 'htmlFlow', 'htmlText'] } },
  ])
})

/** It may open on a list's marker. Three backticks with more on their line are inline code. */
const FENCE = /^[ \t]*(?:(?:[-*+]|\d+[.)])[ \t]+)*(`{3,}(?!.*`)|~{3,})[\s\S]*?^[ \t]*\1[`~]*[ \t]*$/
const COMMENT = /^[ \t]*(?:\{\s*\/\*[\s\S]*?\*\/|<!--[\s\S]*?-->)/
const FENCE_OR_COMMENT = new RegExp(`${FENCE.source}|${COMMENT.source}`, 'gm')

/** A fence in a comment is no example. All else keeps its offset. */
const withoutComments = (mdx: string): string =>
  mdx.replace(FENCE_OR_COMMENT, (found, fence) => (fence ? found : found.replace(/[^\n]/g, ' ')))

export interface MarkdownInput {
  text: string
  isMdx: boolean
  /** Tells its ids from those of other documents. */
  identity: string
  /** Its folder. */
  base: string
  /** Its path, unless it is standard input. */
  location: string | undefined
  relink: Relink
}

interface Parsed {
  tree: Root
  title: string | undefined
  lang: string | undefined
  hasHeading: boolean
  messages: VFileMessage[]
}

export async function parseMarkdown(text: string, isMdx = false): Promise<Parsed> {
  const markdown = isMdx ? mdxProcessor.parse(withoutComments(text)) : processor.parse(text)
  markAlerts(markdown, text)
  // Positions survive only when the file is given.
  const tree = raw(await processor.run(markdown), { file: new VFile(text) }) as Root
  const [first] = markdown.children
  const matter = parseDocument(first?.type === 'yaml' ? first.value : '')
  const messages = matter.errors.slice(0, 1).map(({ message }) => {
    const reason = `The front matter is not YAML: ${message.split('\n')[0]}`
    const warning = new VFileMessage(reason, { place: { line: 1, column: 1 }, ruleId: 'front-matter' })
    return Object.assign(warning, { fatal: false })
  })
  const field = (name: string): string | undefined => (matter.errors[0] ? undefined : matter.get(name)?.toString())
  const heading = descendants(tree).find((node) => node.tagName === 'h1')
  const title = field('title') ?? (heading && textOf(heading))
  return { tree, title, lang: field('lang'), hasHeading: Boolean(heading), messages }
}

export async function renderMarkdown(
  { text, isMdx, identity, base, location, relink }: MarkdownInput,
  settings: PluginSettings,
): Promise<Findings & { page: Partial<Page> & Pick<Page, 'content'> }> {
  const { tree, messages: early, ...page } = await parseMarkdown(text, isMdx)
  // A note's own text has positions too, which are not the document's.
  const written = groupBy(linksIn(descendants(tree)), ({ href }) => href)
  const withPlainFences = { ...settings, defaultLanguage: settings.defaultLanguage ?? 'text' }
  const { messages, dependencies, checks, known, ...changes } = await findEdits(
    tree,
    { text, identity, base, location },
    withPlainFences,
  )
  applyEdits(changes, tree)

  const elements = descendants(tree)
  const slugger = new Slugger()
  for (const { properties } of elements) if (properties.id) slugger.slug(String(properties.id), true)
  for (const node of elements) if (/^h[1-6]$/.test(node.tagName)) node.properties.id ??= slugger.slug(textOf(node))
  replaceLinks(elements, (href, { isShown }) => relink(href, { isShown, place: written.get(href)?.shift()?.place }))
  return { page: { ...page, content: tree.children }, messages: [...early, ...messages], dependencies, checks, known }
}
