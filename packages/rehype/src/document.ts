import type { FoundBlock } from './read/block.js'

/** What is known of the file that a tree came from. */
export interface Document {
  /** What the tree was parsed from, if known. */
  text: string
  /** The file, for messages. */
  path?: string
  /** The file, for the baseline. Defaults to the path. */
  location?: string
  /** What the paths of included files are relative to. Defaults to the folder of the block's file. */
  base?: string
  /** Tells its ids from those of a document with the same text. Defaults to the path. */
  identity?: string
  /** For a tree that was not parsed from the author's file: the file that a block was written in. */
  originOf?: (block: FoundBlock) => string | undefined
  /** Applied to the links and images in definitions. */
  rewriteUrl?: (url: string) => string
  /** It is a finished page that is about to be published. */
  isBuilt?: boolean
  /** The name of a framework whose script would undo any change to the page. */
  redrawnBy?: string
  /** It is an entry of a feed, where no script will show a hover. */
  isFeed?: boolean
  /** It is served by a dev server, where an error is shown on the page and only logged. */
  isDev?: boolean
  /** MDX may compile the tree. */
  mayBeMdx?: boolean
}
