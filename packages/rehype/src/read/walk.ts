/** Finds the blocks of a tree, in order. */
import type { Element, Parents, RootContent } from 'hast'
import { classesOf } from '../../../core/src/index.js'
import { type FoundBlock, readBlock } from './block.js'
import { type FoundList, listAfter } from './list.js'

export interface Find {
  parent: Parents
  block: FoundBlock
  list: FoundList | undefined
}

/** Their content is not markup, or not shown. */
const OPAQUE = new Set(['script', 'style', 'textarea', 'template', 'svg'])

export function isRendered(node: Element): boolean {
  return node.tagName === 'figure' && 'dataLang' in node.properties && classesOf(node).includes('codenotes')
}

/** `text` is what the tree was parsed from. A node that is in `taken` by the time it is reached is passed over. */
export function* blocksIn(parent: Parents, text: string, taken: ReadonlySet<RootContent>): Generator<Find> {
  const siblings: readonly RootContent[] = parent.children
  for (const [index, node] of siblings.entries()) {
    if (!('children' in node) || taken.has(node)) continue
    if (node.type === 'element' && (OPAQUE.has(node.tagName) || isRendered(node))) continue
    const block = node.type === 'element' ? readBlock(node, text) : undefined
    if (!block) yield* blocksIn(node, text, taken)
    // Otherwise another tool has coloured it, in a language that we cannot know.
    else if (block.lang || !block.isHighlighted) yield { parent, block, list: listAfter(siblings, index) }
  }
}
