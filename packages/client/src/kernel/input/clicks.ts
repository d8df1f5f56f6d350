/** Clicks and taps, and telling them from the start of a selection. */

import { copy } from '../../features/copy/copy.js'
import { enterToken } from '../../features/hovers/tokens.js'
import { closest, targetOf } from '../dom.js'
import { activate, cancelShow, isManual, subjectOf } from '../opening.js'
import { closeWhere, holds, LOOSE, popovers } from '../popover/popover.js'

let byMouse = false
let pressing = false

/** The focus that a press gives must open nothing: it may be the start of a selection. */
export const isPressing = (): boolean => pressing

const hasSelection = (): boolean => getSelection()?.type === 'Range'

export const onPointerDown = (event: PointerEvent): void => {
  byMouse = event.pointerType === 'mouse'
  cancelShow()
}

export const onMouseDown = (event: MouseEvent): void => {
  // Chromium starts no selection at the first character of something focusable.
  const anchor = closest(targetOf(event), '[data-note][tabindex]')
  anchor?.removeAttribute('tabindex')
  pressing = true
  setTimeout(() => {
    pressing = false
    if (anchor) anchor.tabIndex = 0
  })
}

export const onClick = (event: MouseEvent): void => {
  const target = targetOf(event)
  const subject = subjectOf(target)
  const isMouseClick = byMouse && event.detail > 0
  const closeOthers = (): void =>
    closeWhere((popover) => !inside.has(popover) && popover.since < event.timeStamp && !isManual(popover))
  // Now, since the page's own listeners may take the target away.
  const inside = new Set(popovers().filter((popover) => holds(popover, target)))
  const button = closest(target, '.codenotes-copy')
  if (button) copy(button)
  if (!subject || (isMouseClick && hasSelection())) {
    // After the page's own listeners, so that a button of its own can toggle a note.
    setTimeout(closeOthers)
    return
  }
  closeOthers()
  enterToken(target)
  pressing = true
  if (subject.ariaExpanded) subject.tabIndex = 0
  subject.focus({ preventScroll: true })
  pressing = false
  activate(subject, isMouseClick ? 'click' : 'press')
}

export const onSelectionChange = (): void => {
  if (hasSelection()) closeWhere(({ hold, box }) => hold === LOOSE && !box.contains(getSelection()?.anchorNode ?? null))
}
