import type { Element, ElementContent, Parents, RootContent } from 'hast'

export interface Edit {
  parent: Parents
  node: Element
  /** Missing for a list whose items became notes. */
  figure?: Element
}

export function applyEdits(edits: Edit[]): void {
  const replacements = new Map<RootContent, Element | undefined>(edits.map(({ node, figure }) => [node, figure]))
  for (const parent of new Set(edits.map((edit) => edit.parent))) {
    parent.children = parent.children.flatMap((node) =>
      replacements.has(node) ? (replacements.get(node) ?? []) : node,
    ) as ElementContent[]
  }
}
