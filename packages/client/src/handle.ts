import { render } from './content.js'
import { closest } from './dom.js'
import { disabled, notesOf } from './notes.js'
import { closeWhere, PINNED, popovers, shows } from './popover.js'
import { start } from './start.js'
import { ANY_TRIGGER, show } from './triggers.js'
import type { NoteHandle } from './types.js'

export const note = (element: Element): NoteHandle => {
  const anchor = closest(element, '[data-note]') as HTMLElement
  const target = anchor && notesOf(anchor)[0]
  if (!target) throw new TypeError('Not the anchor of a note')
  const handle: NoteHandle = {
    show() {
      start()
      show(anchor, ANY_TRIGGER, PINNED)
    },
    hide: () => closeWhere((popover) => shows(popover, target)),
    toggle: () => (popovers.has(anchor) ? handle.hide() : handle.show()),
    enable: () => void disabled.delete(target),
    disable: () => void disabled.add(target),
    setContent(content) {
      const [heading, body] = render(content)
      const old = target.lastElementChild as HTMLElement
      old.replaceChildren(body)
      if (heading) target.replaceChildren(heading, old)
    },
    dispose() {
      handle.hide()
      handle.disable()
    },
  }
  return handle
}
