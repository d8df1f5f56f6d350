/** Opens and closes, now or after a delay, whatever the reader has reached. */

import { showBuiltIn } from '../features/hovers/built-in.js'
import { abortUnseenRequest, showLiveHover } from '../features/hovers/live.js'
import { type Cause, notesFor, showNotes, shows, triggersOf } from '../features/notes/notes.js'
import { watchPage } from '../features/notes/portal.js'
import { closest, type Target } from './dom.js'
import { makeRoom } from './popover/follow.js'
import { close, FOCUSED, type Hold, LOOSE, PINNED, type Popover, popoverAt } from './popover/popover.js'

/** Long enough that sweeping across a line opens nothing and sends nothing. */
const NOTE_DELAY = 60
const TOKEN_DELAY = 150
export const HIDE_DELAY = 150

let showTimer: ReturnType<typeof setTimeout> | undefined

/** The anchor or token at `target`. An author's note wins over the token under it. */
export const subjectOf = (target: Target): HTMLElement | undefined => {
  const anchor = closest(target, '.codenotes [data-note]:not([data-bs-toggle])')
  // Pages use `data-col` for their own grids too.
  return anchor ?? closest(target, '[data-file] :is([data-col],[data-hover]),[data-file][data-col]')
}

export const cancelShow = (): void => {
  clearTimeout(showTimer)
  abortUnseenRequest()
}

export const show = (subject: HTMLElement, cause: Cause, hold: Hold): void => {
  const keep = (popover: Popover | undefined): void => {
    if (!popover || popover.life.signal.aborted) return
    watchPage(popover)
    if (hold > popover.hold) popover.hold = hold
    popover.since = performance.now()
    if (cause !== 'hover') makeRoom(popover)
  }

  cancelShow()
  const notes = notesFor(subject, cause)
  // A click may call for notes that hovering left out.
  if (notes.some((note) => !shows(popoverAt(subject), note))) close(popoverAt(subject))
  if (popoverAt(subject)) keep(popoverAt(subject))
  else if (subject.dataset.note) keep(showNotes(subject, notes, hold))
  else if (subject.dataset.hover) keep(showBuiltIn(subject))
  else showLiveHover(subject, keep)
}

export const showSoon = (subject: HTMLElement, cause: 'hover' | 'focus', leastDelay = 0): void => {
  const [note] = notesFor(subject, cause)
  const hold = cause === 'focus' ? FOCUSED : LOOSE
  const usualDelay = cause === 'focus' ? 0 : NOTE_DELAY
  const delay = Math.max(leastDelay, note ? Number(note.dataset.delayShow ?? usualDelay) : TOKEN_DELAY)
  cancelShow()
  if (delay > 0) showTimer = setTimeout(() => show(subject, cause, hold), delay)
  else show(subject, cause, hold)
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
    if (popover.hold === LOOSE) close(popover)
  }, delay)
}

/** What a click, a tap, Enter or Space does: it pins, or closes what is pinned. */
export const activate = (subject: HTMLElement, cause: 'click' | 'press'): void => {
  const popover = popoverAt(subject)
  const notes = notesFor(subject, cause)
  if (popover?.hold === PINNED && notes.length > 0) close(popover)
  else show(subject, cause, notes.some((note) => triggersOf(note.dataset).has('click')) ? PINNED : FOCUSED)
}

/** Only the page's own script, or Escape, closes such a popover. */
export const isManual = ({ options }: Popover): boolean => triggersOf(options).has('manual')
