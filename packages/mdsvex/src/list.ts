/** A list whose items become notes. They stay mdsvex's nodes, so that components and expressions work in them. */
import type { ListItem } from '../../rehype/src/host.js'
import { markup, type Node } from './mdsvex.js'

const PROSE = new Set(
  `text paragraph heading blockquote thematicBreak break emphasis strong delete inlineCode link linkReference image
  imageReference list listItem table tableRow tableCell`.split(/\s+/),
)

const isPlain = (node: Node): boolean => PROSE.has(node.type) && (node.children ?? []).every(isPlain)
const textOf = (node: Node): string => node.value ?? (node.children ?? []).map(textOf).join('')

export function itemsOf({ children = [], start }: Node): ListItem[] {
  return children.map((item, index) => ({ number: (start ?? 1) + index, text: textOf(item), isPlain: isPlain(item) }))
}

/** Beside a component, the stylesheet reaches only what has this mark. */
function markProse(node: Node): void {
  if (node.type === 'text' || !PROSE.has(node.type)) return
  node.data = { ...node.data, hProperties: { ...node.data?.hProperties, dataCodenotesProse: '' } }
  node.children?.forEach(markProse)
}

/**
 * A tight item has no `<p>`, which could hold neither a component's `<div>` nor half an `{#if}`. It needs some element,
 * or mdsvex puts a line break between the nodes of its words.
 */
function tighten(blocks: Node[]): Node {
  const children = blocks.flatMap((block, index) => [
    ...(index > 0 ? [markup('\n')] : []),
    ...(block.type === 'paragraph' ? (block.children ?? []) : [block]),
  ])
  return { type: 'paragraph', data: { hName: 'div' }, children }
}

export function contentOf({ children: items = [], spread }: Node, index: number): Node[] {
  const item = items[index] as Node
  const { children = [], checked } = item
  if (!isPlain(item)) children.forEach(markProse)
  if (typeof checked === 'boolean')
    children[0]?.children?.unshift(markup(`<input type="checkbox" disabled${checked ? ' checked' : ''}> `))
  return spread || items.some((each) => each.spread) ? children : [tighten(children)]
}
