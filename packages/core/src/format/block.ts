/** A block as a host hands it over. */
import type { ElementContent } from 'hast'
import type { Meta } from '../settings/meta.js'
import type { Settings } from '../settings/options.js'
import { mayHaveNotes } from './hooks/syntax.js'

/** What each item of a list after the block holds, by note id. */
export type ListItems = ReadonlyMap<string, ElementContent[]>

export interface IncludedFile {
  /** As the fence names it. */
  name: string
  path: string
  text: string
  /** What follows the `#`. */
  selector?: string
}

/** The blocks of one document. A project is looked over only once for them all. */
export interface Batch {
  /** In order, as far as they have been found. */
  blocks: Block[]
}

export interface Block {
  source: string
  lang: string | undefined
  meta: Meta
  /** The ordered list after the block, which may define its notes. */
  list?: ListItems
  /** The code to show. `source` then holds only definitions. */
  file?: IncludedFile
  /** Where `source` lies, if it is a whole file. */
  path?: string
  /** It is the page's one file, whose lines get the file's numbers, and ids such as `L12` that those link to. */
  linksLines?: boolean
  batch?: Batch
  /** The file that it was written in, by which the baseline knows it. */
  document?: string
  /** What the ids of its notes begin with. By default, a digest of what is shown. */
  idPrefix?: string
  /** Leave the block alone unless it has notes. */
  onlyAnnotated?: boolean
  /** Leave the block alone, whatever it has. It may still be checked. */
  isLeftAlone?: boolean
}

/** For a block that has been read. */
export const isLeftAlone = (block: Block, noteCount: number): boolean =>
  block.isLeftAlone === true || (block.onlyAnnotated === true && noteCount === 0)

export function mayBeAnnotated({ meta, source, file }: Block, settings: Settings): boolean {
  return !meta.asWritten && (file !== undefined || mayHaveNotes(source, settings))
}
