/** Opens and closes popovers, whatever they hold. */
import { closest, contains, div, emit, rootOf, type Target } from '../dom.js'
import { type Floating, follow } from './follow.js'

/** What holds a popover open: the pointer alone, the focus, or a pin. The higher wins. */
export const HOVERED = 0
export const FOCUSED = 1
export const PINNED = 2
export type Hold = typeof HOVERED | typeof FOCUSED | typeof PINNED

export interface Popover extends Floating {
  hold: Hold
  /** When it was last asked for, so that the click that opened it does not close it. */
  requestedAt: number
  hideTimer?: ReturnType<typeof setTimeout>
}

const byAnchor = new Map<Target, Popover>()
/** Anchors whose `show` or `hide` listeners are running, and may call us again. */
const emitting = new Set<Element>()

export const popoverAt = (anchor: Target): Popover | undefined => byAnchor.get(anchor)
/** A copy, since listeners may open and close others along the way. */
export const popovers = (): Popover[] => [...byAnchor.values()]

export const isPartOf = ({ anchor, box }: Popover, target: Target): boolean => {
  return contains(anchor, target) || contains(box, target)
}

/** Only the page's own script, or Escape, closes such a popover. */
export const isManual = ({ options }: Popover): boolean => options.trigger?.split(' ').includes('manual') ?? false

/** Says whether the change may go ahead. */
const emitBefore = (anchor: Element, name: 'show' | 'hide', box: Element, cancelable: boolean): boolean => {
  if (emitting.has(anchor)) return false
  emitting.add(anchor)
  const isAllowed = emit(anchor, name, { popover: box }, cancelable)
  emitting.delete(anchor)
  return isAllowed
}

export const setExpanded = (anchor: Element, isExpanded: boolean): void => {
  if (anchor.ariaExpanded) anchor.ariaExpanded = `${isExpanded}`
}

/** A listener cannot cancel it if `force` is set. */
export const close = (popover: Popover | undefined, force = false): void => {
  if (!popover || popover.lifetime.signal.aborted) return
  const { anchor, box } = popover
  if (!emitBefore(anchor, 'hide', box, !force)) return
  closeWhere((inner) => box.contains(inner.anchor), true)
  // While it is still open, so that the focus does not open it again.
  if (box.contains(rootOf(box).activeElement)) closest(anchor, '[tabindex]')?.focus({ preventScroll: true })
  byAnchor.delete(anchor)
  popover.lifetime.abort()
  box.remove()
  setExpanded(anchor, false)
  emit(anchor, 'hidden', { popover: box })
}

export const closeWhere = (test: (popover: Popover) => boolean, force = false): void => {
  for (const popover of popovers()) if (test(popover)) close(popover, force)
}

export const closeAll = (force = false): void => closeWhere(() => true, force)

/** `fill` puts in the content, and undoes what it must when the popover's `lifetime` aborts. */
export const open = (
  anchor: HTMLElement,
  options: DOMStringMap,
  fill: (popover: Popover) => void,
): Popover | undefined => {
  const pane = div('pane')
  const box = div(`popover ${options.customClass ?? ''}`, pane)
  if (!anchor.isConnected || !emitBefore(anchor, 'show', box, true)) return undefined
  const popover: Popover = {
    anchor,
    box,
    pane,
    options,
    hold: HOVERED,
    requestedAt: 0,
    lifetime: new AbortController(),
  }
  Object.assign(box.dataset, options)
  box.role = 'note'
  box.tabIndex = -1
  // Outside a modal dialog it would be inert.
  const home = closest(anchor, '.codenotes,dialog,[popover]') ?? document.body
  home.append(box)
  byAnchor.set(anchor, popover)
  fill(popover)
  // Without the Popover API it is only a fixed box, which serves nearly as well.
  if (box.showPopover !== undefined) {
    box.popover = 'manual'
    // `source` puts the box next in the tab order.
    box.showPopover({ source: anchor })
  }
  follow(popover, () => close(popover, true))
  setExpanded(anchor, true)
  emit(anchor, 'shown', { popover: box })
  return popover
}
