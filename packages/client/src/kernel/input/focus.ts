import { enterToken, leaveToken } from '../../features/hovers/tokens.js'
import { contains, targetOf } from '../dom.js'
import { cancelShow, hideSoon, isManual, show, showSoon, subjectOf } from '../opening.js'
import { closeWhere, FOCUSED, holds, LOOSE, popoverAt, popovers } from '../popover/popover.js'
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

export const onFocusIn = (event: FocusEvent): void => {
  const target = targetOf(event)
  if (isPressing() || !(target instanceof Element)) return
  uncover(target)
  for (const popover of popovers()) if (popover.hold === LOOSE && contains(popover.box, target)) popover.hold = FOCUSED
  const subject = subjectOf(target)
  if (!subject) return
  enterToken(target)
  if (popoverAt(subject)) show(subject, 'focus', FOCUSED)
  else showSoon(subject, 'focus')
}

export const onFocusOut = (event: FocusEvent): void => {
  const target = targetOf(event)
  if (subjectOf(target)) cancelShow()
  leaveToken(target)
  for (const popover of popovers()) {
    if (popover.hold !== FOCUSED || holds(popover, event.relatedTarget)) continue
    popover.hold = LOOSE
    if (!isPointedAt(popover)) hideSoon(popover)
  }
}
