import { contains, targetOf } from '../dom.js'
import { type Listeners, notifyEnter, notifyLeave } from '../feature.js'
import { cancelShow, hideSoon, show, showSoon, subjectOf } from '../opening.js'
import { closeWhere, FOCUSED, holds, isManual, LOOSE, popoverAt, popovers } from '../popover/popover.js'
import { overlaps } from '../popover/rectangles.js'
import { isPressing } from './clicks.js'
import { isPointedAt } from './pointer.js'

/** Closes what would hide the focus. A frame later, the browser has scrolled to it. */
const uncover = (focused: Element): void => {
  const earlier = popovers().filter((popover) => !holds(popover, focused) && !contains(focused, popover.anchor))
  if (earlier.length === 0) return
  requestAnimationFrame(() => {
    const rect = focused.getBoundingClientRect()
    closeWhere(
      (popover) =>
        earlier.includes(popover) && !isManual(popover) && overlaps(rect, popover.box.getBoundingClientRect()),
    )
  })
}

const onFocusIn = (event: FocusEvent): void => {
  const target = targetOf(event)
  if (isPressing() || !(target instanceof Element)) return
  uncover(target)
  for (const popover of popovers()) if (popover.hold === LOOSE && contains(popover.box, target)) popover.hold = FOCUSED
  const subject = subjectOf(target)
  if (!subject) return
  notifyEnter(target)
  if (popoverAt(subject)) show(subject, 'focus', FOCUSED)
  else showSoon(subject, 'focus')
}

const onFocusOut = (event: FocusEvent): void => {
  const target = targetOf(event)
  if (subjectOf(target)) cancelShow()
  notifyLeave(target)
  for (const popover of popovers()) {
    if (popover.hold !== FOCUSED || holds(popover, event.relatedTarget)) continue
    popover.hold = LOOSE
    if (!isPointedAt(popover)) hideSoon(popover)
  }
}

export const focusListeners: Listeners = { focusin: onFocusIn, focusout: onFocusOut }
