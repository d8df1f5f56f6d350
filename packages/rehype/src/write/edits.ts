import type { Element, ElementContent, Parents, RootContent } from 'hast'
import type { Meta } from '../../../core/src/index.js'

export interface Edit {
  parent: Parents
  node: Element
  /** Empty for a list whose items became notes. */
  replacement: Element[]
  /** Of the block that is replaced. */
  meta?: Meta
}

export function applyEdits(edits: Edit[]): void {
  const replacements = new Map<RootContent, Element[]>(edits.map(({ node, replacement }) => [node, replacement]))
  for (const parent of new Set(edits.map((edit) => edit.parent))) {
    parent.children = parent.children.flatMap(
      (node): RootContent[] => replacements.get(node) ?? [node],
    ) as ElementContent[]
  }
}
