/** Markdown and HTML in notes, made safe. Loaded only when a note has some. */
import type { ElementContent, Nodes, Root } from 'hast'
import { defaultSchema, sanitize } from 'hast-util-sanitize'
import { descendants } from './render/nodes.js'

async function fromMarkdown(text: string): Promise<Nodes> {
  const [{ fromMarkdown }, { gfmFromMarkdown }, { gfm }, { toHast }] = await Promise.all([
    import('mdast-util-from-markdown'),
    import('mdast-util-gfm'),
    import('micromark-extension-gfm'),
    import('mdast-util-to-hast'),
  ])
  const markdown = fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] })
  const tree = toHast(markdown, { allowDangerousHtml: true, clobberPrefix: '' })
  return text.includes('<') ? (await import('hast-util-raw')).raw(tree) : tree
}

async function fromHtml(value: string): Promise<Nodes> {
  return (await import('hast-util-raw')).raw({ type: 'root', children: [{ type: 'raw', value }] })
}

/** Every id in the result begins with `idPrefix`, so a note cannot take one from the page. */
export async function renderRich(kind: 'markdown' | 'html', text: string, idPrefix: string): Promise<ElementContent[]> {
  const unsafe = kind === 'markdown' ? await fromMarkdown(text) : await fromHtml(text)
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
