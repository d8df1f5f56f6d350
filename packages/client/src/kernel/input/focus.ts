import { contains, targetOf } from '../dom.js'
import { type Listeners, notifyEnter, notifyLeave } from '../feature.js'
import { anchorAt, cancelShow, hideSoon, show, showSoon } from '../opening.js'
import { closeWhere, FOCUSED, HOVERED, isManual, isPartOf, popoverAt, popovers } from '../popover/popover.js'
import { overlaps } from '../popover/rectangles.js'
import { isPressing } from './clicks.js'
import { isPointedAt } from './pointer.js'

/** Closes what would hide the focus. A frame later, the browser has scrolled to it. */
const closeCovering = (focused: Element): void => {
  const earlier = popovers().filter((popover) => !isPartOf(popover, focused) && !contains(focused, popover.anchor))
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
  closeCovering(target)
  for (const popover of popovers())
    if (popover.hold === HOVERED && contains(popover.box, target)) popover.hold = FOCUSED
  const anchor = anchorAt(target)
  if (!anchor) return
  notifyEnter(target)
  if (popoverAt(anchor)) show(anchor, 'focus', FOCUSED)
  else showSoon(anchor, 'focus')
}

const onFocusOut = (event: FocusEvent): void => {
  const target = targetOf(event)
  if (anchorAt(target)) cancelShow()
  notifyLeave(target)
  for (const popover of popovers()) {
    if (popover.hold !== FOCUSED || isPartOf(popover, event.relatedTarget)) continue
    popover.hold = HOVERED
    if (!isPointedAt(popover)) hideSoon(popover)
  }
}

export const focusListeners: Listeners = { focusin: onFocusIn, focusout: onFocusOut }
