/** Finds the parts of a block: the notes of an anchor, and the anchors of a note. */
import { all, closest } from '../../kernel/dom.js'

/** Within the block of `element`, and not within a block inside one of its notes. */
export const inBlock = (element: Element, selector: string): HTMLElement[] => {
  const figure = closest(element, '.codenotes')
  return figure ? all(figure, selector).filter((found) => closest(found, '.codenotes') === figure) : []
}

export const bodyOf = (note: Element): HTMLElement => note.lastElementChild as HTMLElement
export const idOf = (note: Element): string | undefined => bodyOf(note)?.dataset.noteBody

/** The pieces of code that a note marks. */
export const piecesOf = (note: Element): HTMLElement[] => {
  return inBlock(note, `[data-note~="${idOf(note)}"]`)
}

/** The notes on an anchor, the narrowest first. */
export const notesOf = (anchor: HTMLElement): HTMLElement[] => {
  const ids = anchor.dataset.note?.match(/\d+/g) ?? []
  return ids
    .flatMap((id) => inBlock(anchor, `:not([data-stand-in]) > [data-note-body="${id}"]`)[0]?.parentElement ?? [])
    .map((note) => ({ note, width: piecesOf(note).length }))
    .sort((a, b) => a.width - b.width)
    .map(({ note }) => note)
}
