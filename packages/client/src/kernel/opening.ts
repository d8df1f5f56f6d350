/** Opens and closes, now or after a delay, whatever the reader has reached. The features' sources say what that is. */
import { closest, type Target } from './dom.js'
import { type Cause, type Opener, sources } from './feature.js'
import { scrollToFit } from './popover/follow.js'
import { watchPage } from './popover/mutations.js'
import { close, FOCUSED, HOVERED, type Hold, PINNED, type Popover, popoverAt } from './popover/popover.js'

/** Long enough that sweeping across a line opens nothing and sends nothing. */
const SHOW_DELAY = 150
export const HIDE_DELAY = 150

let showTimer: ReturnType<typeof setTimeout> | undefined

/** The anchor at or around `target`. An earlier source's anchor wins, even over a nearer one. */
export const anchorAt = (target: Target): HTMLElement | undefined => {
  for (const { selector } of sources()) {
    const anchor = closest(target, selector)
    if (anchor) return anchor
  }
  return undefined
}

const openerFor = (anchor: HTMLElement, cause: Cause): Opener | undefined => {
  for (const source of sources()) {
    const opener = source.openerFor(anchor, cause)
    if (opener) return opener
  }
  return undefined
}

export const cancelShow = (): void => {
  clearTimeout(showTimer)
  for (const source of sources()) source.cancel?.()
}

export const show = (anchor: HTMLElement, cause: Cause, hold: Hold): void => {
  const keepOpen = (popover: Popover | undefined): void => {
    if (!popover || popover.lifetime.signal.aborted) return
    watchPage(popover)
    if (hold > popover.hold) popover.hold = hold
    popover.requestedAt = performance.now()
    if (cause !== 'hover') scrollToFit(popover)
  }

  cancelShow()
  const opener = openerFor(anchor, cause)
  const existing = popoverAt(anchor)
  if (existing && opener?.replaces?.(existing)) close(existing)
  // A listener may have cancelled that.
  if (popoverAt(anchor)) keepOpen(popoverAt(anchor))
  else opener?.open(keepOpen, hold)
}

export const showSoon = (anchor: HTMLElement, cause: 'hover' | 'focus', minDelay = 0): void => {
  const hold = cause === 'focus' ? FOCUSED : HOVERED
  const delay = Math.max(minDelay, openerFor(anchor, cause)?.delay ?? SHOW_DELAY)
  cancelShow()
  if (delay > 0) showTimer = setTimeout(() => show(anchor, cause, hold), delay)
  else show(anchor, cause, hold)
}

export const cancelHide = (popover: Popover): void => {
  clearTimeout(popover.hideTimer)
  popover.hideTimer = undefined
}

export const hideSoon = (popover: Popover): void => {
  // Leaving a token aborts its request at once.
  const delay = popover.box.ariaBusy ? 0 : Number(popover.options.delayHide ?? HIDE_DELAY)
  popover.hideTimer ??= setTimeout(() => {
    cancelHide(popover)
    if (popover.hold === HOVERED) close(popover)
  }, delay)
}

/** What a click, a tap, Enter or Space does: it pins, or closes what is pinned. */
export const activate = (anchor: HTMLElement, cause: 'click' | 'press'): void => {
  const popover = popoverAt(anchor)
  const opener = openerFor(anchor, cause)
  if (popover?.hold === PINNED && opener?.closesPinned) close(popover)
  else show(anchor, cause, opener?.pins ? PINNED : FOCUSED)
}
