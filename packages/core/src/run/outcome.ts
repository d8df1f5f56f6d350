/** What comes of a block, and how the cache keeps it. As plain hast it is over twice the size, and slower to read. */
import type { Element, ElementContent, Properties } from 'hast'
import { element, text } from '../../../util/src/hast.js'
import type { Mistake } from '../base/mistakes.js'
import type { Rendered } from '../block.js'

/** Nothing is `rendered` when a mistake is fatal, or when the block is left alone. */
export interface Outcome {
  rendered?: Rendered
  mistakes: Mistake[]
}

/** What is cached has been through no transformer, and holds only elements and text. */
type PackedNode = [tagName: string, properties: Properties, children: PackedNode[]] | string

export interface Packed extends Omit<Outcome, 'rendered'> {
  rendered?: Omit<Rendered, 'figure'> & { figure: PackedNode }
}

function packNode(node: ElementContent): PackedNode {
  if (node.type === 'element') return [node.tagName, node.properties, node.children.map(packNode)]
  return node.type === 'text' ? node.value : ''
}

function unpackNode(node: PackedNode): ElementContent {
  return typeof node === 'string' ? text(node) : element(node[0], node[1], node[2].map(unpackNode))
}

export function pack({ rendered, mistakes }: Outcome): Packed {
  return { rendered: rendered && { ...rendered, figure: packNode(rendered.figure) }, mistakes }
}

export function unpack({ rendered, mistakes }: Packed): Outcome {
  return { rendered: rendered && { ...rendered, figure: unpackNode(rendered.figure) as Element }, mistakes }
}
