/** Escape, Enter and Space. */
import { targetOf } from '../dom.js'
import type { Listeners } from '../feature.js'
import { activate, anchorAt, cancelShow } from '../opening.js'
import { closeAll, popovers } from '../popover/popover.js'

export const hasModifier = (event: KeyboardEvent): boolean => {
  return event.ctrlKey || event.metaKey || event.altKey || event.shiftKey
}

const onEscape = (event: KeyboardEvent): void => {
  cancelShow()
  if (hasModifier(event) || popovers().length === 0) return
  closeAll()
  // It would also close a dialog around the block.
  event.preventDefault()
}

const onEnterOrSpace = (event: KeyboardEvent): void => {
  const target = targetOf(event)
  const anchor = target instanceof HTMLElement && anchorAt(target)
  if (!anchor || hasModifier(event) || target.matches('a,button')) return
  activate(anchor, 'press')
  // Space would scroll.
  event.preventDefault()
}

export const keyListeners: Listeners = {
  keydown(event) {
    if (event.key === 'Escape') onEscape(event)
    if (event.key === 'Enter' || event.key === ' ') onEnterOrSpace(event)
  },
}
