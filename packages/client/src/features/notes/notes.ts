/** Authors' notes: which of them an action opens, and showing them. */
import { closeWhere, type Hold, open, PINNED, type Popover, popovers } from '../../kernel/popover/popover.js'
import { notesOf } from './find.js'
import { lend } from './portal.js'

/** What asks for a note. A `press` is a tap, Enter or Space, and a `click` is the mouse's. */
export type Cause = 'hover' | 'focus' | 'click' | 'press' | 'script'

const OPENS: Record<Cause, (triggers: Set<string>) => boolean> = {
  hover: (triggers) => triggers.has('hover'),
  // A note for hovering alone opens too, or the keyboard could not reach it.
  focus: (triggers) => triggers.has('focus') || (triggers.has('hover') && triggers.size === 1),
  click: (triggers) => triggers.has('click') || triggers.has('focus'),
  press: (triggers) => !triggers.has('manual'),
  script: () => true,
}

export const disabled = new WeakSet<Element>()

export const triggersOf = ({ trigger = 'hover focus click' }: DOMStringMap): Set<string> => {
  return new Set(trigger.split(' '))
}

export const notesFor = (anchor: HTMLElement, cause: Cause): HTMLElement[] => {
  return notesOf(anchor).filter((note) => !disabled.has(note) && OPENS[cause](triggersOf(note.dataset)))
}

/** Whether `note` is among its own, and not in a block inside one of them. */
export const shows = (popover: Popover | undefined, note: Element): boolean => {
  return note.parentNode === popover?.pane
}

const isPinned = (note: Element): boolean => popovers().some((other) => other.hold === PINNED && shows(other, note))

export const showNotes = (anchor: HTMLElement, wanted: HTMLElement[], hold: Hold): Popover | undefined => {
  // Passing over a note that is pinned elsewhere leaves it there.
  const notes = hold === PINNED ? wanted : wanted.filter((note) => !isPinned(note))
  const [narrowest] = notes
  if (!narrowest) return undefined
  closeWhere(
    (other) => (other.hold !== PINNED && !other.box.contains(anchor)) || notes.some((note) => shows(other, note)),
    true,
  )
  return open(anchor, narrowest.dataset, (popover) => {
    for (const note of notes) lend(note, popover)
  })
}
