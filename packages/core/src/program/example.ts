import type { Block } from '../format/block.js'
import type { Listing } from '../format/listing.js'
import type { Tools } from '../settings/tools.js'

/** A block that is shown to a server or a compiler. */
export interface Example {
  block: Block
  listing: Listing
  /** The id of its language. */
  lang: string
  tools: Tools
  /** Reads another block of the document, less its hooks and definitions. */
  read(other: Block): Promise<Listing | undefined>
}

/** The nearest first. */
export function earlierBlocks(block: Block): Block[] {
  const blocks = block.batch?.blocks ?? []
  return blocks.slice(0, Math.max(0, blocks.indexOf(block))).reverse()
}

/** A real file is whole as it is. */
export const isFence = ({ file, path }: Block): boolean => !file && !path
