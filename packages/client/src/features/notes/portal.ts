/**
 * A note itself moves into its popover, so that components in it keep working. A router or a dev server may copy
 * or patch the page meanwhile. So the markup alone says where the note belongs, and it can always be put back.
 */
import { all, closest, onAbort, rootOf } from '../../kernel/dom.js'
import { closeWhere, type Popover, popovers, setExpanded } from '../../kernel/popover/popover.js'
import { idOf, inBlock, piecesOf } from './find.js'

const POPOVER = '.codenotes-popover'

let observer: MutationObserver | undefined

export const lend = (note: HTMLElement, { pane, life }: Popover): void => {
  // In an open list, a full copy keeps its text and its height.
  const standIn = note.cloneNode(closest(note, '.codenotes-notes')?.hasAttribute('open')) as HTMLElement
  const pieces = piecesOf(note)
  standIn.dataset.standIn = idOf(note)
  for (const copy of all(standIn, '[id]')) copy.removeAttribute('id')
  note.replaceWith(standIn)
  pane.append(note)
  for (const piece of pieces) piece.toggleAttribute('data-open', true)
  onAbort(life.signal, () => {
    // A patch that has turned the stand-in into a note has the newer text.
    if (standIn.dataset.standIn) standIn.replaceWith(note)
    for (const piece of pieces) piece.removeAttribute('data-open')
  })
}

/** Empties and removes the popovers under `root` that are only copies of ours. */
export const recoverNotes = (root: ParentNode): void => {
  for (const box of all(root, POPOVER)) {
    if (popovers().some((popover) => popover.box === box)) continue
    for (const note of all(box, ':scope > * > .codenotes-note')) {
      for (const piece of piecesOf(note)) {
        piece.removeAttribute('data-open')
        setExpanded(piece, false)
      }
      inBlock(box, `[data-stand-in="${idOf(note)}"]`)[0]?.replaceWith(note)
    }
    box.remove()
  }
}

const isTornDown = ({ anchor, box }: Popover): boolean => {
  // Moving a block takes its popover out of the top layer.
  return !anchor.isConnected || !box.isConnected || (box.popover === 'manual' && !box.matches(':popover-open'))
}

const onMutations = (records: MutationRecord[]): void => {
  closeWhere(isTornDown, true)
  for (const { target, addedNodes } of records) {
    const holdsPopover = (node: Node): boolean =>
      node instanceof Element && (node.matches(POPOVER) || node.querySelector(POPOVER) !== null)
    if ([...addedNodes].some(holdsPopover)) recoverNotes(target as ParentNode)
  }
}

/** Goes on after the popover has closed, since a copy of the page may come back at any time. */
export const watchPage = ({ anchor }: Popover): void => {
  observer ??= new MutationObserver(onMutations)
  for (const root of [document, rootOf(anchor)]) observer.observe(root, { childList: true, subtree: true })
}

export const unwatchPage = (): void => {
  observer?.disconnect()
}
