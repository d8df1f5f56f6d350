/** Finds the blocks of a tree, in order. */
import type { Element, Parents, RootContent } from 'hast'
import { classesOf } from '../../../util/src/hast.js'
import type { FoundBlock } from './block.js'
import { type FoundList, listAfter } from './list.js'

export interface Find {
  parent: Parents
  block: FoundBlock
  list: FoundList | undefined
  /** Where `list` stands. */
  listParent: Parents
}

interface Walk {
  read(node: Element): FoundBlock | undefined
  /** A node that is in here by the time it is reached is passed over. */
  taken: ReadonlySet<RootContent>
}

/** Their content is not markup, or not shown. */
const OPAQUE = new Set(['script', 'style', 'textarea', 'template', 'svg'])

export function isRendered(node: Element): boolean {
  return node.tagName === 'figure' && 'dataLang' in node.properties && classesOf(node).includes('codenotes')
}

/** Shiki's plugins put a whole `root` in place of a `<pre>`. */
function isFragment(node: Parents): boolean {
  return node.type === 'root' && node.children.length === 1
}

export function* blocksIn(parent: Parents, walk: Walk): Generator<Find> {
  const siblings: readonly RootContent[] = parent.children
  for (const [index, node] of siblings.entries()) {
    if (!('children' in node) || walk.taken.has(node)) continue
    if (node.type === 'element' && (OPAQUE.has(node.tagName) || isRendered(node))) continue
    const [holder, inner] = isFragment(node) ? [node, node.children[0]] : [parent, node]
    const block = inner?.type === 'element' ? walk.read(inner) : undefined
    if (block) yield { parent: holder, block, list: listAfter(siblings, index), listParent: parent }
    else yield* blocksIn(node, walk)
  }
}
