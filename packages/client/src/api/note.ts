import { goToNote } from '../features/layouts/index.js'
import { SHOWN_ANCHOR } from '../features/layouts/parts.js'
import { bodyOf, notesOf, piecesOf } from '../features/notes/find.js'
import { disabled, showsNote } from '../features/notes/notes.js'
import { render } from '../kernel/content.js'
import { closest, toggleDescribedBy } from '../kernel/dom.js'
import { show } from '../kernel/opening.js'
import { closeWhere, PINNED, popoverAt } from '../kernel/popover/popover.js'
import type { Content, NoteHandle } from '../types.js'
import { start } from './start.js'

const setContent = (target: HTMLElement, content: Content): void => {
  const { heading, body } = render(content)
  const holder = bodyOf(target)
  holder.replaceChildren(body)
  // The new content is the site's own, and keeps the site's styles.
  holder.classList.remove('codenotes-prose')
  if (!heading) return
  heading.id = `${holder.id}_title`
  target.replaceChildren(heading, holder)
  for (const piece of piecesOf(target)) if (piece.ariaExpanded) toggleDescribedBy(piece, heading.id, true)
}

export const note = (element: Element): NoteHandle => {
  const anchor = closest(element, '[data-note]')
  const target = anchor && notesOf(anchor)[0]
  if (!target) throw new TypeError('Not the anchor of a note')
  const handle: NoteHandle = {
    show() {
      start()
      if (anchor.matches(SHOWN_ANCHOR)) goToNote(target)
      else show(anchor, 'script', PINNED)
    },
    hide: () => closeWhere((popover) => showsNote(popover, target)),
    toggle: () => (popoverAt(anchor) ? handle.hide() : handle.show()),
    enable() {
      disabled.delete(target)
    },
    disable() {
      disabled.add(target)
    },
    setContent: (content) => setContent(target, content),
    dispose() {
      handle.hide()
      handle.disable()
    },
  }
  return handle
}
