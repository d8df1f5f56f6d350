/** Authors' notes: which of them an action opens, and showing them. */
import type { Cause, Source } from '../../kernel/feature.js'
import { closeWhere, type Hold, open, PINNED, type Popover, popovers } from '../../kernel/popover/popover.js'
import { notesOf } from './find.js'
import { moveIntoPopover } from './portal.js'

/** Shorter than a token's, since a note is marked and costs no request. */
const HOVER_DELAY = 60

const OPENS: Record<Cause, (triggers: Set<string>) => boolean> = {
  hover: (triggers) => triggers.has('hover'),
  // A note for hovering alone opens too, or the keyboard could not reach it.
  focus: (triggers) => triggers.has('focus') || (triggers.has('hover') && triggers.size === 1),
  click: (triggers) => triggers.has('click') || triggers.has('focus'),
  press: (triggers) => !triggers.has('manual'),
  script: () => true,
}

export const disabled = new WeakSet<Element>()

const triggersOf = ({ trigger = 'hover focus click' }: DOMStringMap): Set<string> => {
  return new Set(trigger.split(' '))
}

const notesFor = (anchor: HTMLElement, cause: Cause): HTMLElement[] => {
  return notesOf(anchor).filter((note) => !disabled.has(note) && OPENS[cause](triggersOf(note.dataset)))
}

/** Whether `note` is among its own, and not in a block inside one of them. */
export const showsNote = (popover: Popover, note: Element): boolean => {
  return note.parentNode === popover.pane
}

const isPinned = (note: Element): boolean => popovers().some((other) => other.hold === PINNED && showsNote(other, note))

const showNotes = (anchor: HTMLElement, wanted: HTMLElement[], hold: Hold): Popover | undefined => {
  // Passing over a note that is pinned elsewhere leaves it there.
  const notes = hold === PINNED ? wanted : wanted.filter((note) => !isPinned(note))
  const [narrowest] = notes
  if (!narrowest) return undefined
  closeWhere(
    (other) => (other.hold !== PINNED && !other.box.contains(anchor)) || notes.some((note) => showsNote(other, note)),
    true,
  )
  return open(anchor, narrowest.dataset, (popover) => {
    for (const note of notes) moveIntoPopover(note, popover)
  })
}

export const noteSource: Source = {
  // An anchor with a tone is that of a note which shows already.
  selector: '.codenotes [data-note]:not([data-bs-toggle],[data-tone])',
  openerFor(anchor, cause) {
    if (!anchor.dataset.note) return undefined
    const notes = notesFor(anchor, cause)
    const [narrowest] = notes
    const usualDelay = cause === 'focus' ? 0 : HOVER_DELAY
    return {
      open: (onOpen, hold) => onOpen(showNotes(anchor, notes, hold)),
      delay: narrowest && Number(narrowest.dataset.delayShow ?? usualDelay),
      pins: notes.some((note) => triggersOf(note.dataset).has('click')),
      closesPinned: notes.length > 0,
      // A click may call for notes that hovering left out.
      replaces: (popover) => notes.some((note) => !showsNote(popover, note)),
    }
  },
}
