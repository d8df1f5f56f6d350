/** The ordered list that may follow a block and define its notes. */
import type { Element, ElementContent, RootContent } from 'hast'

export interface FoundList {
  node: Element
  /** By note id. */
  items: Map<string, Element>
}

const isSpace = (node: RootContent | undefined): boolean => node?.type === 'text' && !node.value.trim()

export function listAfter(siblings: readonly RootContent[], index: number): FoundList | undefined {
  let next = index + 1
  while (isSpace(siblings[next])) next++
  const node = siblings[next]
  if (node?.type !== 'element' || node.tagName !== 'ol' || node.properties.reversed) return undefined
  const items = new Map<string, Element>()
  let number = Number(node.properties.start ?? 1)
  for (const item of node.children) {
    if (isSpace(item) || item.type === 'comment') continue
    if (item.type !== 'element' || item.tagName !== 'li') return undefined
    number = Number(item.properties.value ?? number)
    if (items.has(String(number))) return undefined
    items.set(String(number++), item)
  }
  return { node, items }
}

/** An item's children, less the line breaks that Markdown puts around them. */
export function contentOf({ children }: Element): ElementContent[] {
  return children.slice(Number(isSpace(children[0])), isSpace(children.at(-1)) ? -1 : undefined)
}
