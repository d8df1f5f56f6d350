/**
 * A note itself moves into its popover, so that components in it keep working. A router or a dev server may copy
 * or patch the page meanwhile. So the markup alone says where the note belongs, and it can always be put back.
 */
import { all, closest, onAbort } from '../../kernel/dom.js'
import { type Popover, setExpanded } from '../../kernel/popover/popover.js'
import { idOf, inBlock, piecesOf } from './find.js'

/** Leaves a placeholder in the list, and swaps the note back when the popover closes. */
export const moveIntoPopover = (note: HTMLElement, { pane, lifetime }: Popover): void => {
  // In an open list, a full copy keeps its text and its height.
  const placeholder = note.cloneNode(closest(note, '.codenotes-notes')?.hasAttribute('open')) as HTMLElement
  const pieces = piecesOf(note)
  placeholder.dataset.standIn = idOf(note)
  for (const copy of all(placeholder, '[id]')) copy.removeAttribute('id')
  note.replaceWith(placeholder)
  pane.append(note)
  for (const piece of pieces) piece.toggleAttribute('data-open', true)
  onAbort(lifetime.signal, () => {
    // A patch that has turned the placeholder into a note has the newer text.
    if (placeholder.dataset.standIn) placeholder.replaceWith(note)
    for (const piece of pieces) piece.removeAttribute('data-open')
  })
}

/** Puts the notes in a dead copy of a popover back in their list. */
export const restoreNotes = (box: HTMLElement): void => {
  for (const note of all(box, ':scope > * > .codenotes-note')) {
    for (const piece of piecesOf(note)) {
      piece.removeAttribute('data-open')
      setExpanded(piece, false)
    }
    inBlock(box, `[data-stand-in="${idOf(note)}"]`)[0]?.replaceWith(note)
  }
}
