/** Decides, from what the reader does, what opens and what closes. */
import { closest, emit, type Target } from './dom.js'
import { hoverFor, showHover } from './hover.js'
import { notesFor, showNotes, triggerOf } from './notes.js'
import { close, closeWhere, FOCUSED, holds, LOOSE, PINNED, type Popover, popovers, shows } from './popover.js'
import { describe, step } from './tokens.js'

/** Long enough that sweeping across a line opens nothing and sends nothing. */
const NOTE_DELAY = 60
const TOKEN_DELAY = 150
/** Long enough for the pointer to reach the popover. */
const HIDE_DELAY = 150

export const ANY_TRIGGER = /./
const BY_READER = /hover|focus|click/

let showTimer: ReturnType<typeof setTimeout> | undefined
let pointed: Target
let token: HTMLElement | null | undefined
let pressing: boolean
let byMouse: boolean

/** An author's note wins over the token under it. */
const subjectOf = (target: Target): HTMLElement | null | undefined =>
  closest(target, '.codenotes [data-note]:not([data-bs-toggle])') ??
  // Pages use `data-col` for their own grids too.
  (closest(target, '[data-file]') && closest(target, '[data-col]'))

export const show = (subject: HTMLElement, triggers: RegExp, hold: number): void => {
  clearTimeout(showTimer)
  const notes = notesFor(subject, triggers)
  const shown = popovers.get(subject)
  // A click may call for notes that hovering left out.
  if (notes.some((note) => !shows(shown, note))) close(shown)
  const popover = popovers.get(subject) ?? (subject.dataset.note ? showNotes(subject, notes, hold) : showHover(subject))
  if (!popover) return
  popover.hold = Math.max(popover.hold, hold)
  popover.since = performance.now()
}

const showSoon = (subject: HTMLElement, triggers: RegExp, hold: number): void => {
  const [note] = notesFor(subject, triggers)
  const delay = Number(note ? (note.dataset.delayShow ?? (hold ? 0 : NOTE_DELAY)) : TOKEN_DELAY)
  clearTimeout(showTimer)
  if (delay) showTimer = setTimeout(() => subject.isConnected && show(subject, triggers, hold), delay)
  else show(subject, triggers, hold)
}

const hideSoon = (popover: Popover): void => {
  // Leaving a token aborts its request at once.
  const delay = popover.box.ariaBusy ? 0 : Number(popover.options.delayHide ?? HIDE_DELAY)
  popover.hideTimer ??= setTimeout(() => {
    popover.hideTimer = undefined
    if (!popover.hold && !holds(popover, pointed)) close(popover)
  }, delay)
}

const enterToken = (target: Target): void => {
  const next = closest(target, '[data-col]')
  const announce = (name: string): void => {
    const detail = describe(token)
    if (detail) emit(token as HTMLElement, name, detail)
  }
  if (next === token) return
  announce('tokenleave')
  token = next
  announce('tokenenter')
}

export const point = (target: Target, dragging?: unknown): void => {
  const subject = subjectOf(target)
  if (dragging || subject !== subjectOf(pointed)) {
    clearTimeout(showTimer)
    if (subject && !dragging) showSoon(subject, /hover/, LOOSE)
  }
  pointed = dragging && subject ? null : target
  enterToken(pointed)
  for (const popover of popovers.values()) if (!holds(popover, pointed)) hideSoon(popover)
}

const activate = (subject: HTMLElement, triggers: RegExp): void => {
  const popover = popovers.get(subject)
  if (popover?.hold === PINNED && notesFor(subject, triggers)[0]) close(popover)
  else show(subject, triggers, notesFor(subject, /click/)[0] ? PINNED : FOCUSED)
}

export const listeners: { [Name in keyof DocumentEventMap]?: (event: DocumentEventMap[Name]) => unknown } = {
  pointerover: (event) => event.pointerType === 'touch' || point(event.target, event.buttons),
  pointerout: (event) => event.pointerType === 'touch' || event.relatedTarget || point(null),
  pointerdown(event) {
    byMouse = event.pointerType === 'mouse'
    clearTimeout(showTimer)
  },
  // The focus that a press gives must open nothing: it may be the start of a selection.
  mousedown({ target }) {
    // Chromium starts no selection at the first character of something focusable.
    const anchor = closest(target, '[data-note][tabindex]')
    anchor?.removeAttribute('tabindex')
    pressing = true
    setTimeout(() => {
      pressing = false
      if (anchor) anchor.tabIndex = 0
    })
  },
  click({ target, timeStamp, detail }) {
    const subject = subjectOf(target)
    const selecting = detail && !getSelection()?.isCollapsed
    closeWhere(
      (popover) =>
        !holds(popover, target) && (popover.since as number) < timeStamp && triggerOf(popover.options) !== 'manual',
    )
    if (!subject || selecting) return
    enterToken(target)
    pressing = true
    if (subject.role) subject.tabIndex = 0
    subject.focus({ preventScroll: true })
    pressing = false
    activate(subject, byMouse && detail ? /click|focus/ : BY_READER)
  },
  selectionchange() {
    const { isCollapsed, anchorNode } = getSelection() as Selection
    closeWhere(({ hold, box }) => !isCollapsed && !hold && !box.contains(anchorNode))
  },
  focusin({ target }) {
    const subject = subjectOf(target)
    for (const popover of popovers.values())
      if (popover.box.contains(target as Node) && !pressing) popover.hold ||= FOCUSED
    if (!subject || pressing) return
    enterToken(target)
    // A note for hovering alone opens too, or the keyboard could not reach it.
    if (popovers.has(subject)) show(subject, /focus|^hover$/, FOCUSED)
    else showSoon(subject, /focus|^hover$/, FOCUSED)
  },
  focusout({ target, relatedTarget }) {
    if (subjectOf(target)) clearTimeout(showTimer)
    if (target === token) enterToken(null)
    for (const popover of popovers.values()) {
      if (popover.hold !== FOCUSED || holds(popover, relatedTarget)) continue
      popover.hold = LOOSE
      hideSoon(popover)
    }
  },
  keydown(event) {
    const { key } = event
    const target = event.target as HTMLElement
    const subject = subjectOf(target)
    if (key === 'Escape') clearTimeout(showTimer)
    if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return
    if (key === 'Escape' && popovers.size) closeWhere(() => true)
    else if (subject && !closest(target, 'a,button') && (key === 'Enter' || key === ' ')) activate(subject, BY_READER)
    else if (
      /^Arrow/.test(key) &&
      closest(target, '[data-file]') &&
      (subject || target.matches('pre,[data-file]')) &&
      hoverFor(target)
    )
      step(target, key)
    else return
    // Escape would also close a dialog around the block, and the other keys would scroll.
    event.preventDefault()
  },
}
