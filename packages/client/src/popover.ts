/** Opens and closes popovers, whatever they hold. */
import { closest, div, emit, type Target } from './dom.js'
import { place } from './placement.js'

/** What keeps a popover open once the pointer has left. */
export const LOOSE = 0
export const FOCUSED = 1
export const PINNED = 2

export interface Popover {
  anchor: HTMLElement
  box: HTMLElement
  options: DOMStringMap
  hold: number
  /** When it was last asked for, so that the click that opened it does not close it. */
  since?: number
  hideTimer?: ReturnType<typeof setTimeout>
  /** Aborted on closing. */
  life: AbortController
}

export const popovers = new Map<Target, Popover>()

export const holds = ({ anchor, box }: Popover, target: Target): boolean =>
  anchor.contains(target as Node) || box.contains(target as Node)

/** Whether `note` is among its own, and not in a block inside one of them. */
export const shows = (popover: Popover | undefined, note: Element): boolean =>
  note.parentNode === popover?.box.firstChild

export const close = (popover: Popover | undefined, force?: boolean): void => {
  if (!popover || popover.life.signal.aborted) return
  const { anchor, box } = popover
  if (!emit(anchor, 'hide', { popover: box }, !force)) return
  for (const inner of popovers.values()) if (box.contains(inner.anchor)) close(inner, true)
  // While it is still open, so that the focus does not open it again.
  if (box.contains(document.activeElement)) closest(anchor, '[tabindex]')?.focus({ preventScroll: true })
  popovers.delete(anchor)
  popover.life.abort()
  box.remove()
  if (anchor.ariaExpanded) anchor.ariaExpanded = 'false'
  emit(anchor, 'hidden', { popover: box })
}

export const closeWhere = (test: (popover: Popover) => unknown, force?: boolean): void => {
  for (const popover of popovers.values()) if (test(popover)) close(popover, force)
}

/** `fill` puts in the content, and undoes what it must when the signal aborts. */
export const open = (
  anchor: HTMLElement,
  options: DOMStringMap,
  fill: (pane: HTMLElement, signal: AbortSignal) => void,
): Popover | undefined => {
  const pane = div('pane')
  const box = div(`popover ${options.customClass ?? ''}`, pane)
  const life = new AbortController()
  const { signal } = life
  const popover = { anchor, box, options, life, hold: LOOSE }
  if (!emit(anchor, 'show', { popover: box }, true)) return
  Object.assign(box.dataset, options)
  box.popover = 'manual'
  box.role = 'note'
  box.tabIndex = -1
  // Outside a modal dialog it would be inert.
  ;(closest(anchor, '.codenotes,dialog,[popover]') ?? document.body).append(box)
  popovers.set(anchor, popover)
  fill(pane, signal)
  // `source` puts the box next in the tab order.
  box.showPopover({ source: anchor })
  place(box, anchor, options, signal)
  if (anchor.ariaExpanded) anchor.ariaExpanded = 'true'
  // This also sees an anchor that is hidden or removed. One not yet seen may be scrolling into view.
  let seen: boolean
  const watcher = new IntersectionObserver((entries) => {
    if (entries.pop()?.isIntersecting) seen = true
    else if (seen || !anchor.offsetWidth) close(popover, true)
  })
  watcher.observe(anchor)
  signal.addEventListener('abort', () => watcher.disconnect())
  emit(anchor, 'shown', { popover: box })
  return popover
}
