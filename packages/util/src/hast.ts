import type { Element, ElementContent, Nodes, Properties, Text } from 'hast'

/** The key in `data` by which MDX knows an element that was written in JSX. */
export const EXPLICIT_JSX = '_mdxExplicitJsx'

export function element(tagName: string, properties: Properties, children: ElementContent[] = []): Element {
  // Most get `data` later, which is cheaper where they have a place for it.
  return { type: 'element', tagName, properties, children, data: undefined }
}

export function text(value: string): Text {
  return { type: 'text', value }
}

/** An element's classes, whether spelled as hast does or as Shiki does. */
export function classesOf({ properties }: Element): string[] {
  const spell = (names: Properties[string]): string => (Array.isArray(names) ? names.join(' ') : String(names || ''))
  return `${spell(properties.className)} ${spell(properties.class)}`.match(/\S+/g) ?? []
}

export function descendants(parent: { children: readonly Nodes[] }, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (child.type !== 'element') continue
    found.push(child)
    descendants(child, found)
  }
  return found
}

export function addStyle({ properties }: Element, declaration: string): void {
  properties.style = properties.style ? `${properties.style};${declaration}` : declaration
}
