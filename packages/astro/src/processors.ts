/** Joins whichever Markdown processor the site has. */
import { fileURLToPath } from 'node:url'
import type { Element, Parents, Root } from 'hast'
import type { VFile } from 'vfile'
import { applyEdits, type Changes } from '../../rehype/src/host.js'
import type { Markdown } from './astro.js'
import { toJsx } from './jsx.js'

export type Render = (tree: Root, text: string, path: string | undefined) => Promise<Changes>

interface SatteriContext {
  source: string
  fileURL: URL | undefined
  sourceFormat?: string
  /** One object for each document. */
  data: object
  parent(node: Parents): Parents | undefined
  insertBefore(node: Element, added: object): void
  appendChild(node: Parents, added: object): void
  replaceNode(node: Element, replacement: object): void
  removeNode(node: Element): void
}

function satteriPlugin(render: Render, identity: object): object {
  const done = new WeakSet<object>()

  async function renderOnce(node: Parents, context: SatteriContext): Promise<void> {
    if (done.has(context.data)) return
    done.add(context.data)
    let root = node
    while (root.type !== 'root') root = context.parent(root) as Parents
    const path = context.fileURL && fileURLToPath(context.fileURL)
    const { edits, answers } = await render(root, context.source, path)
    if (answers) context.appendChild(root, context.sourceFormat === 'mdx' ? toJsx(answers) : answers)
    for (const edit of edits) {
      const nodes = context.sourceFormat === 'mdx' ? edit.replacement.map(toJsx) : [...edit.replacement]
      const last = nodes.pop()
      for (const asset of nodes) context.insertBefore(edit.node, asset)
      if (last) context.replaceNode(edit.node, last)
      else context.removeNode(edit.node)
    }
  }

  // Sätteri 0.9 has no hook for the whole tree, so the first block stands for it.
  return {
    name: 'rehype-codenotes',
    identity,
    options: { position: true },
    element: { filter: ['pre'], visit: renderOnce },
  }
}

function unifiedPlugin(render: Render, identity: object): object {
  function rehypeCodenotes() {
    return async (tree: Root, file: VFile) => applyEdits(await render(tree, String(file), file.path), tree)
  }
  return [rehypeCodenotes, identity]
}

/** It gives its plugin no name that could be asked for, so that is told by its source. */
function isExpressiveCode(entry: unknown): boolean {
  const plugin = Array.isArray(entry) ? entry[0] : entry
  return /(?:satteri|rehype)ExpressiveCode/.test(typeof plugin === 'function' ? String(plugin) : '')
}

/** `identity` is never read: Astro renders collections anew when its configuration, as JSON, changes. */
export function joinProcessor(markdown: Markdown, render: Render, identity: object): void {
  const { name = 'unified', options } = markdown.processor ?? { options: markdown }
  const plugins =
    name === 'satteri' ? markdown.processor?.options.hastPlugins : name === 'unified' && options.rehypePlugins
  if (!plugins) throw new Error(`rehype-codenotes needs Astro's Sätteri or unified Markdown processor, not ${name}.`)
  // After the site's own plugins, which may draw diagrams, but before any other highlighter.
  const rival = plugins.findIndex(isExpressiveCode)
  const plugin = name === 'satteri' ? satteriPlugin(render, identity) : unifiedPlugin(render, identity)
  plugins.splice(rival < 0 ? plugins.length : rival, 0, plugin)
}
