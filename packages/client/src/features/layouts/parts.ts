/** Finds the parts of a block whose notes show. An entry is the box in which one note stands. */
import { closest, type Target } from '../../kernel/dom.js'
import { bodyOf, idOf, inBlock, notesOf, piecesOf } from '../notes/find.js'

/** The pieces of code that such notes mark. */
export const SHOWN_ANCHOR = '[data-note][data-tone]'
const ENTRY = '.codenotes-entry'

const noteIn = (entry: Element): HTMLElement => entry.lastElementChild as HTMLElement

export const piecesOfEntry = (entry: Element): HTMLElement[] => piecesOf(noteIn(entry))

/** The entry at `target`, or those of the anchor there, the narrowest first. */
export const entriesAt = (target: Target): HTMLElement[] => {
  const found = closest(target, `${SHOWN_ANCHOR},${ENTRY}`)
  if (!found?.dataset.note) return found ? [found] : []
  return notesOf(found).map((note) => note.parentElement as HTMLElement)
}

/** What a link to its note names. */
export const idOfEntry = (entry: Element): string => bodyOf(noteIn(entry)).id

export const numberOf = (entry: Element): string => idOf(noteIn(entry)) ?? ''

/** In order of number. */
export const entriesIn = (part: Element): HTMLElement[] =>
  inBlock(part, ENTRY).sort((a, b) => Number(numberOf(a)) - Number(numberOf(b)))
