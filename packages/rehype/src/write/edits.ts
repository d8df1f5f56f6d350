import type { Element, ElementContent, Parents, RootContent } from 'hast'

export interface Edit {
  parent: Parents
  node: Element
  /** Empty for a list whose items became notes. */
  replacement: Element[]
}

export interface Changes {
  edits: Edit[]
  /** Holds the document's hovers. It goes at the end, since a tab or a component may leave any one block out. */
  answers?: Element
}

export function applyEdits({ edits, answers }: Changes, root: Parents): void {
  const replacements = new Map<RootContent, Element[]>(edits.map(({ node, replacement }) => [node, replacement]))
  for (const parent of new Set(edits.map((edit) => edit.parent))) {
    parent.children = parent.children.flatMap(
      (node): RootContent[] => replacements.get(node) ?? [node],
    ) as ElementContent[]
  }
  if (answers) bodyOf(root).children.push(answers)
}

function bodyOf(parent: Parents): Parents {
  const inner = parent.children.find(
    (node) => node.type === 'element' && (node.tagName === 'html' || node.tagName === 'body'),
  )
  return inner ? bodyOf(inner as Element) : parent
}
