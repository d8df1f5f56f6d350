import type { Element, ElementContent } from 'hast'
import { text } from '../../../util/src/hast.js'

/**
 * Cuts `nodes` at ascending text offsets into one more group than there are offsets.
 * An element that a cut runs through is repeated on both sides.
 */
export function splitAt(nodes: ElementContent[], offsets: readonly number[]): ElementContent[][] {
  let position = 0
  let next = 0

  /** Passes over a token that no cut runs through, as most are. */
  function fitsWhole({ children }: Element): boolean {
    const length = children.length === 1 && children[0]?.type === 'text' ? children[0].value.length : 0
    while (length > 0 && (offsets[next] ?? Infinity) <= position) next++
    if (length === 0 || position + length > (offsets[next] ?? Infinity)) return false
    position += length
    return true
  }

  /** Each node's pieces, with the index of the group that they belong to. */
  function split(siblings: ElementContent[]): Map<number, ElementContent[]> {
    const groups = new Map<number, ElementContent[]>()
    const add = (group: number, node: ElementContent): void => {
      if (!groups.get(group)?.push(node)) groups.set(group, [node])
    }
    for (const node of siblings) {
      if (node.type === 'text') {
        for (let rest = node.value; rest; ) {
          while ((offsets[next] ?? Infinity) <= position) next++
          const piece = rest.slice(0, (offsets[next] ?? Infinity) - position)
          add(next, text(piece))
          position += piece.length
          rest = rest.slice(piece.length)
        }
      } else if (node.type !== 'element' || fitsWhole(node)) add(next, node)
      else {
        const inner = split(node.children)
        if (inner.size === 0) add(next, node)
        for (const [group, children] of inner) add(group, { ...node, properties: { ...node.properties }, children })
      }
    }
    return groups
  }

  const groups = split(nodes)
  return Array.from({ length: offsets.length + 1 }, (_, index) => groups.get(index) ?? [])
}
