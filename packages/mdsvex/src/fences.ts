/** Finds the fences in mdsvex's tree, and reads them as their author wrote them. */
import { fencesIn, type HostFence } from '../../rehype/src/host.js'
import { itemsOf } from './list.js'
import type { Node } from './mdsvex.js'

export interface Find {
  siblings: Node[]
  node: Node
  list: Node | undefined
  fence: HostFence
}

const ESCAPES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '{': '&#123;', '}': '&#125;' }
const gist = (code: string): string => code.replace(/[<>{}]/g, (mark) => ESCAPES[mark] as string).replace(/\s+/g, '')

/**
 * mdsvex changes the space in a list's fences, and with `highlight: false` escapes code in a way that cannot be undone.
 * So the document has the say, unless a plugin has put other code there.
 */
function sourceOf({ value = '', position }: Node, lines: string[]): string {
  const [written] = position ? fencesIn(lines.slice(position.start.line - 1, position.end.line).join('\n')) : []
  if (written && gist(written.source) === gist(value)) return written.source
  return value && `${value}\n`
}

/** In the order of the document. */
export function* fencesUnder({ children: siblings = [] }: Node, lines: string[]): Generator<Find> {
  for (const [index, node] of siblings.entries()) {
    if (node.type !== 'code') {
      yield* fencesUnder(node, lines)
      continue
    }
    const next = siblings[index + 1]
    const list = next?.type === 'list' && next.ordered ? next : undefined
    const fence = {
      info: `${node.lang ?? ''} ${node.meta ?? ''}`.trim(),
      source: sourceOf(node, lines),
      line: node.position?.start.line,
      list: list && itemsOf(list),
    }
    yield { siblings, node, list, fence }
  }
}
