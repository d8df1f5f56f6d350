/** Hovering. */

import { type Target, targetOf } from '../dom.js'
import { type Listeners, notifyEnter } from '../feature.js'
import { anchorAt, cancelHide, cancelShow, HIDE_DELAY, hideSoon, showSoon } from '../opening.js'
import { visibleRect } from '../popover/follow.js'
import { isPartOf, type Popover, popoverAt, popovers } from '../popover/popover.js'
import { between, distance, type Point } from '../popover/rectangles.js'

let pointed: Target
let lastPoint: Point = { x: 0, y: 0 }

export const isPointedAt = (popover: Popover): boolean => isPartOf(popover, pointed)

const pointAt = (target: Target, { isDragging = false, isPassing = false } = {}): void => {
  const anchor = anchorAt(target)
  if (isDragging) cancelShow()
  else if (anchor && isPassing && !popoverAt(anchor)) showSoon(anchor, 'hover', HIDE_DELAY)
  else if (anchor !== anchorAt(pointed)) {
    if (anchor) showSoon(anchor, 'hover')
    else cancelShow()
  }
  pointed = isDragging && anchor ? null : target
  notifyEnter(pointed)
  for (const popover of popovers()) {
    if (isPointedAt(popover)) cancelHide(popover)
    else hideSoon(popover)
  }
}

/** As if the pointer had left the page. It also cancels a popover that the focus was about to open. */
export const forgetPointer = (): void => {
  cancelShow()
  pointAt(null)
}

/** The way from an anchor to its popover leads over other code. None of that may open, however slow the pointer. */
const track = (event: PointerEvent): void => {
  const point = { x: event.clientX, y: event.clientY }
  let target = targetOf(event)
  let isPassing = false
  for (const popover of popovers()) {
    if (isPartOf(popover, target) || popover.box.ariaBusy) continue
    const rect = popover.box.getBoundingClientRect()
    if (distance(point, between(visibleRect(popover.anchor), rect)) < 1) target = popover.box
    else if (distance(point, rect) < distance(lastPoint, rect)) {
      isPassing = true
      cancelHide(popover)
    }
  }
  lastPoint = point
  pointAt(target, { isDragging: event.buttons > 0, isPassing })
}

const onPointerOver = (event: PointerEvent): void => {
  if (event.pointerType !== 'touch') track(event)
}

const onPointerMove = (event: PointerEvent): void => {
  if (event.buttons === 0 && popovers().length > 0) onPointerOver(event)
}

const onPointerOut = (event: PointerEvent): void => {
  if (event.pointerType !== 'touch' && !event.relatedTarget) pointAt(null)
}

export const pointerListeners: Listeners = {
  pointerover: onPointerOver,
  pointermove: onPointerMove,
  pointerout: onPointerOut,
}
