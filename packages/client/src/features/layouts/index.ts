/** Notes that show. They need no script to be read: this lights a note with its anchor, and works the steps. */
import { adoptSheet, closest, onAbort, type Target, targetOf } from '../../kernel/dom.js'
import type { Feature } from '../../kernel/feature.js'
import { hasModifier } from '../../kernel/input/keys.js'
import { anchorAt } from '../../kernel/opening.js'
import { entriesAt, idOfEntry, piecesOfEntry, SHOWN_ANCHOR } from './parts.js'
import { scrollToStep, showStep, stepBy } from './steps.js'

const STEP_KEYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 }

let pointed: Target
let focused: Target
let lit: Element[] = []

/** What the pointer is on wins over what has the focus. */
const light = (): void => {
  const entries = entriesAt(pointed)
  for (const part of lit) part.removeAttribute('data-lit')
  lit = (entries.length > 0 ? entries : entriesAt(focused)).flatMap((entry) => [entry, ...piecesOfEntry(entry)])
  for (const part of lit) part.setAttribute('data-lit', '')
}

/** Brings a note that shows before the reader, as a link to it does. */
export const goToNote = (note: Element): void => {
  const [entry] = entriesAt(note)
  showStep(entry)
  // It may have been the step already. A smooth scroll would be upset by the page's own.
  scrollToStep(note, 'instant')
  entry?.scrollIntoView({ block: 'nearest' })
  entry?.focus({ preventScroll: true })
}

const onClick = (event: MouseEvent): void => {
  const target = targetOf(event)
  const button = closest(target, '.codenotes-steps > button')
  if (button) stepBy(button, Number(button.dataset.stepBy))
  const anchor = closest(target, SHOWN_ANCHOR)
  if (!anchor) return
  // The browser would scroll the page to the note, which is in sight already.
  event.preventDefault()
  const entries = entriesAt(anchor)
  // A piece may lie in several notes. Its link is to the one that starts there.
  const entry = (entries.find((each) => idOfEntry(each) === anchor.getAttribute('aria-details')) ??
    entries[0]) as HTMLElement
  if (event.detail === 0) goToNote(entry)
  else if (getSelection()?.type !== 'Range') {
    showStep(entry)
    // Some screen readers follow a link with a click like the pointer's. A hover would close where it covers the note.
    if (!closest(target, '[data-hover]')) entry.focus({ preventScroll: true })
  }
}

const onKeyDown = (event: KeyboardEvent): void => {
  const target = targetOf(event)
  const by = STEP_KEYS[event.key]
  if (!by || hasModifier(event) || !(target instanceof HTMLElement) || anchorAt(target)) return
  const isEntry = target.matches('[data-notes=steps] > * > * > .codenotes-entry')
  if (!isEntry && !target.matches('[data-step-by]')) return
  event.preventDefault()
  stepBy(target, getComputedStyle(target).direction === 'rtl' ? -by : by)
  // The note that had the focus is hidden.
  if (isEntry) closest(target, '.codenotes-layout')?.querySelector<HTMLElement>(':scope > * > [data-current]')?.focus()
}

export const layouts: Feature = {
  start(signal) {
    adoptSheet('[data-notes=steps]{--cn-script:on}', signal)
    onAbort(signal, () => {
      pointed = focused = null
      light()
    })
  },
  listeners: {
    click: onClick,
    keydown: onKeyDown,
    pointerover(event) {
      pointed = targetOf(event)
      light()
    },
    pointerout() {
      pointed = null
      light()
    },
    focusin(event) {
      focused = targetOf(event)
      pointed = null
      light()
    },
    focusout() {
      focused = null
      light()
    },
    // The stylesheet starts this animation when a block becomes a walkthrough, whenever it is added to the page.
    animationstart(event) {
      if (event.animationName === 'codenotes-steps') scrollToStep(targetOf(event) as Element, 'instant')
    },
  },
}
