/** Clicks and taps, and telling them from the start of a selection. */

import { targetOf } from '../dom.js'
import { type Listeners, notifyEnter } from '../feature.js'
import { activate, anchorAt, cancelShow } from '../opening.js'
import { closeWhere, HOVERED, isManual, isPartOf, popovers } from '../popover/popover.js'

let byMouse = false
let pressing = false

/** The focus that a press gives must open nothing: it may be the start of a selection. */
export const isPressing = (): boolean => pressing

const hasSelection = (): boolean => getSelection()?.type === 'Range'

const onPointerDown = (event: PointerEvent): void => {
  byMouse = event.pointerType === 'mouse'
  cancelShow()
}

const onMouseDown = (): void => {
  pressing = true
  setTimeout(() => {
    pressing = false
  })
}

const onClick = (event: MouseEvent): void => {
  const target = targetOf(event)
  const anchor = anchorAt(target)
  const isMouseClick = byMouse && event.detail > 0
  const closeOthers = (): void =>
    closeWhere((popover) => !inside.has(popover) && popover.requestedAt < event.timeStamp && !isManual(popover))
  // Now, since the page's own listeners may take the target away.
  const inside = new Set(popovers().filter((popover) => isPartOf(popover, target)))
  if (!anchor || (isMouseClick && hasSelection())) {
    // After the page's own listeners, so that a button of its own can toggle a note.
    setTimeout(closeOthers)
    return
  }
  closeOthers()
  notifyEnter(target)
  pressing = true
  // An anchor may have given up its `tabindex` for the press, and needs it to take the focus.
  if (anchor.ariaExpanded) anchor.tabIndex = 0
  anchor.focus({ preventScroll: true })
  pressing = false
  activate(anchor, isMouseClick ? 'click' : 'press')
}

const onSelectionChange = (): void => {
  if (hasSelection())
    closeWhere(({ hold, box }) => hold === HOVERED && !box.contains(getSelection()?.anchorNode ?? null))
}

export const clickListeners: Listeners = {
  pointerdown: onPointerDown,
  mousedown: onMouseDown,
  click: onClick,
  selectionchange: onSelectionChange,
}
