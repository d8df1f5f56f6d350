import { hoverableIn, isArrow, step } from '../../features/hovers/arrow-keys.js'
import { updateTabStops } from '../../features/tab-stops/index.js'
import { closest, targetOf } from '../dom.js'
import { activate, cancelShow, subjectOf } from '../opening.js'
import { closeWhere, popovers } from '../popover/popover.js'

/** Says whether the key was ours. */
const act = (key: string, target: HTMLElement): boolean => {
  const subject = subjectOf(target)
  if (key === 'Escape') {
    const wasOpen = popovers().length > 0
    closeWhere(() => true)
    return wasOpen
  }
  if ((key === 'Enter' || key === ' ') && subject && !closest(target, 'a,button')) {
    activate(subject, 'press')
    return true
  }
  if (!isArrow(key) || !(subject || target.matches('pre,[data-file]')) || hoverableIn(target).length === 0) return false
  step(target, key)
  return true
}

export const onKeyDown = (event: KeyboardEvent): void => {
  const target = targetOf(event)
  const element = target instanceof HTMLElement ? target : document.body
  if (event.key === 'Escape') cancelShow()
  if (event.key === 'Tab') updateTabStops()
  if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return
  // Escape would also close a dialog around the block, and the other keys would scroll.
  if (act(event.key, element)) event.preventDefault()
}
