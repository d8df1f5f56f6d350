/** Keeps a popover at its anchor. It measures only when something has moved. */
import { closest, contains, onAbort, rootOf, targetOf } from '../dom.js'
import { type Position, place } from './placement.js'
import { clamp, overlaps, type Rect } from './rectangles.js'

export interface Floating {
  anchor: HTMLElement
  box: HTMLElement
  /** The part of the box that holds the content, and scrolls. */
  pane: HTMLElement
  options: DOMStringMap
  /** Aborted on closing. */
  lifetime: AbortController
}

/** Fine enough that a move of one pixel crosses one. */
const THRESHOLDS = Array.from({ length: 101 }, (_, index) => index / 100)

/** The part of an anchor that its block shows. Of one that wraps, the arrow points at the first row. */
export const visibleRect = (anchor: HTMLElement): Rect => {
  const whole = anchor.getBoundingClientRect()
  const { left, right } = anchor.getClientRects()[0] ?? whole
  const frame = closest(anchor, 'pre')?.getBoundingClientRect() ?? whole
  const inFrame = (x: number): number => clamp(frame.left, x, frame.right)
  return { left: inFrame(left), right: inFrame(right), top: whole.top, bottom: whole.bottom }
}

export const updatePosition = ({ anchor, box, pane, options }: Floating): Position => {
  // Pixels on the screen, for each of a style's, under CSS `zoom`.
  const zoom = box.currentCSSZoom ?? 1
  const set = (name: string, pixels: number): void => box.style.setProperty(name, `${pixels / zoom}px`)
  const { scrollTop } = pane
  box.style.removeProperty('--cn-height')
  // Unlike a bounding box, these ignore a site's opening animation.
  const { width, height, direction } = getComputedStyle(box)
  const size = { width: Number.parseFloat(width) * zoom, height: Number.parseFloat(height) * zoom }
  const screen = { width: document.documentElement.clientWidth, height: innerHeight }
  const target = visibleRect(anchor)
  const placed = place({ anchor: target, size, screen, isRightToLeft: direction === 'rtl' }, options)
  const { rect, arrow, side } = placed
  set('left', rect.left)
  set('top', rect.top)
  set('--cn-x', arrow.x)
  set('--cn-y', arrow.y)
  const tooTall = size.height - (rect.bottom - rect.top)
  if (tooTall > 0.5) set('--cn-height', pane.offsetHeight * zoom - tooTall)
  if (!box.popover) {
    // Outside the top layer, an ancestor with a transform moves the origin.
    const actual = box.getBoundingClientRect()
    set('left', 2 * rect.left - actual.left)
    set('top', 2 * rect.top - actual.top)
  }
  box.dataset.side = overlaps(rect, target) ? '' : side
  pane.scrollTop = scrollTop
  if (pane.scrollHeight > pane.clientHeight) pane.tabIndex = 0
  return placed
}

/** No event says that layout has moved an element, but it then leaves a frame drawn tightly around it. */
const watchMove = (element: Element, onMove: () => void): IntersectionObserver => {
  const { left, top, right, bottom } = element.getBoundingClientRect()
  const { clientWidth, clientHeight } = document.documentElement
  const rootMargin = `${-top}px ${right - clientWidth}px ${bottom - clientHeight}px ${-left}px`
  const observer = new IntersectionObserver(
    () => {
      const now = element.getBoundingClientRect()
      if (now.left !== left || now.top !== top) onMove()
    },
    { root: document, rootMargin, threshold: THRESHOLDS },
  )
  observer.observe(element)
  return observer
}

/** Whether something outside the anchor's block, such as a sticky header, is drawn over its middle. */
const isCovered = (anchor: HTMLElement): boolean => {
  const { left, top, right, bottom } = visibleRect(anchor)
  const front = rootOf(anchor)
    .elementsFromPoint((left + right) / 2, (top + bottom) / 2)
    .find((element) => !closest(element, '.codenotes-popover'))
  return !!front && !contains(front, anchor) && !contains(closest(anchor, '.codenotes,pre') ?? anchor, front)
}

/** Calls `onAnchorHidden` when the anchor is hidden, or scrolls out of view or under something. */
export const follow = (popover: Floating, onAnchorHidden: () => void): void => {
  const { anchor, box } = popover
  const { signal } = popover.lifetime
  let frame = 0
  let moves: IntersectionObserver | undefined
  let wasSeen = false
  // One that starts covered may be scrolling into view.
  let wasCovered = true

  const update = (): void => {
    frame = 0
    updatePosition(popover)
    moves?.disconnect()
    moves = watchMove(anchor, updateSoon)
    const covered = isCovered(anchor)
    if (covered && !wasCovered) onAnchorHidden()
    wasCovered = covered || !wasSeen
  }

  const updateSoon = (): void => {
    frame ||= requestAnimationFrame(update)
  }

  const sizes = new ResizeObserver(updateSoon)
  const visibility = new IntersectionObserver((entries) => {
    const isSeen = entries.pop()?.isIntersecting
    // One not yet seen may be scrolling into view.
    if (!isSeen && (wasSeen || !anchor.offsetWidth)) return onAnchorHidden()
    wasSeen ||= Boolean(isSeen)
    updateSoon()
  })
  update()
  sizes.observe(box)
  visibility.observe(anchor)
  const onScroll = (event: Event): void => {
    if (!contains(box, targetOf(event))) updateSoon()
  }
  for (const root of [document, rootOf(anchor)]) root.addEventListener('scroll', onScroll, { capture: true, signal })
  addEventListener('resize', updateSoon, { signal })
  onAbort(signal, () => {
    cancelAnimationFrame(frame)
    for (const observer of [moves, sizes, visibility]) observer?.disconnect()
  })
}

/** Scrolls the page, if it can, so that a popover on a very low screen need not cover its anchor. */
export const scrollToFit = (popover: Floating): void => {
  const { missingRoom, side } = updatePosition(popover)
  if (missingRoom === 0) return
  scrollBy({ top: Math.ceil(missingRoom) * (side === 'top' ? -1 : 1), behavior: 'instant' })
  updatePosition(popover)
}
