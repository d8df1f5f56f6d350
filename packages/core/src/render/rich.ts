/** Markdown and HTML in notes, made safe. Loaded only when a note has some. */
import type { ElementContent, Nodes, Root } from 'hast'
import { defaultSchema, sanitize } from 'hast-util-sanitize'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { descendants } from '../../../util/src/hast.js'
import { lazy } from '../../../util/src/lazy.js'

/** `documentation` is a server's Markdown, where `<script>` and `Promise<string>` are words and no tags. */
export type ProseKind = 'markdown' | 'html' | 'documentation'

/** Tables, strikethrough, footnotes, tasks and bare links. A note with none is spared loading and running GFM. */
const MAY_BE_GFM = /[|~&\\]|[\w.+-]@|:-|-:|\[[\^ \t\nx]|www\.|:\/\//i

const loadRaw = lazy(() => import('hast-util-raw'))
const loadGfm = lazy(async () => {
  const [{ gfm }, { gfmFromMarkdown }] = await Promise.all([
    import('micromark-extension-gfm'),
    import('mdast-util-gfm'),
  ])
  return { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] }
})

async function parseMarkdown(text: string): Promise<Nodes> {
  const markdown = fromMarkdown(text, MAY_BE_GFM.test(text) ? await loadGfm() : undefined)
  const tree = toHast(markdown, { allowDangerousHtml: true, clobberPrefix: '' })
  return text.includes('<') ? (await loadRaw()).raw(tree) : tree
}

async function parseDocumentation(text: string): Promise<Nodes> {
  const gfm = MAY_BE_GFM.test(text) ? await loadGfm() : undefined
  const extensions = [...(gfm?.extensions ?? []), { disable: { null: ['htmlFlow', 'htmlText'] } }]
  const tree = toHast(fromMarkdown(text, { ...gfm, extensions }), { clobberPrefix: '' }) as Root
  // Markdown takes the end of `vector<std::string>` for a link, and drops its brackets.
  for (const link of descendants(tree)) {
    const written =
      link.tagName === 'a' && link.position && text.slice(link.position.start.offset, link.position.end.offset)
    if (written && /^<(?!https?:)/.test(written)) link.children = [{ type: 'text', value: written }]
  }
  return tree
}

async function parseHtml(value: string): Promise<Nodes> {
  return (await loadRaw()).raw({ type: 'root', children: [{ type: 'raw', value }] })
}

const PARSERS = { markdown: parseMarkdown, html: parseHtml, documentation: parseDocumentation }

/** Every id in the result begins with `idPrefix`, so a note cannot take one from the page. */
export async function renderRich(kind: ProseKind, text: string, idPrefix: string): Promise<ElementContent[]> {
  const unsafe = await PARSERS[kind](text)
  const tree = sanitize(unsafe, { ...defaultSchema, clobberPrefix: idPrefix, strip: ['script', 'style'] }) as Root
  const elements = descendants(tree)
  const ids = new Set(elements.flatMap(({ properties }) => [properties.id, properties.name]))
  for (const element of elements) {
    const { href } = element.properties
    const moved = typeof href === 'string' && href.startsWith('#') && idPrefix + href.slice(1)
    if (moved && ids.has(moved)) element.properties.href = `#${moved}`
    // Positions count from the note's start, and would mislead later plugins.
    element.position = undefined
  }
  return tree.children as ElementContent[]
}
