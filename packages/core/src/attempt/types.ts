import type { Element } from 'hast'
import type { Mistake } from '../base/mistakes.js'
import type { ListItems } from '../format/extract.js'
import type { IncludedFile } from '../format/pieces/included.js'
import type { Note } from '../render/describe.js'
import type { Hover } from '../render/hovers.js'
import type { NoteList } from '../render/note-list.js'
import type { TokenHover } from '../render/store.js'
import type { Meta } from '../settings/meta.js'
import type { Settings } from '../settings/options.js'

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
  /** The same for all blocks that are rendered together, for which a project is looked over only once. */
  occasion?: object
  /** What the ids of its notes begin with. By default, a digest of what is shown. */
  idPrefix?: string
  /** Leave the block alone unless it has notes. */
  onlyAnnotated?: boolean
}

export interface Rendered {
  figure: Element
  /** As shown. */
  code: string
  notes: Note[]
  hovers?: Hover[]
  /** The elements of those tokens, for an `AnswerStore`. */
  hoverable?: TokenHover[]
  /** Where the list's items now stand in `figure`, if they became the notes. */
  takenList?: NoteList
}

/** Nothing is `rendered` when a mistake is fatal, or when the block is left alone. */
export interface Outcome {
  rendered?: Rendered
  mistakes: Mistake[]
}

/** Renders a block, and adds what is wrong with it to `mistakes`. */
export type Steps = (block: Block, settings: Settings, mistakes: Mistake[]) => Promise<Rendered | undefined>
