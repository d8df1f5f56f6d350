/** Links from prose into code. */
import { closest } from './dom.js'
import { piecesOf } from './notes.js'
import { PINNED } from './popover.js'
import { ANY_TRIGGER, show } from './triggers.js'

/** Scrolls to the note that the address names, and opens it. */
export const reveal = (): void => {
  let id = location.hash.slice(1)
  try {
    id = decodeURIComponent(id)
  } catch {
    // Not escaped after all.
  }
  const body = document.getElementById(id)
  const anchor = body?.dataset.noteBody && piecesOf(body.parentElement as HTMLElement)[0]
  if (!anchor) return
  // The browser opened the list to show its target.
  closest(body, '.codenotes-notes')?.removeAttribute('open')
  anchor.scrollIntoView({ block: 'center', behavior: 'instant' })
  show(anchor, ANY_TRIGGER, PINNED)
  anchor.focus()
}
