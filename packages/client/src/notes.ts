/** Authors' notes: finding those of an anchor, and showing them. */
import { all, closest } from './dom.js'
import { closeWhere, open, PINNED, type Popover, popovers, shows } from './popover.js'

export const disabled = new WeakSet<Element>()

/** Within the block of `element`, and not within a block inside one of its notes. */
const own = (element: Element, selector: string): HTMLElement[] => {
  const figure = closest(element, '.codenotes')
  return figure ? all(figure, selector).filter((found) => closest(found, '.codenotes') === figure) : []
}

/** The pieces of code that a note marks. */
export const piecesOf = (note: Element): HTMLElement[] =>
  own(note, `[data-note~="${(note.lastElementChild as HTMLElement).dataset.noteBody}"]`)

/** The notes on an anchor, the narrowest first. The last match is the real one while a copy stands in. */
export const notesOf = (anchor: HTMLElement): HTMLElement[] =>
  (anchor.dataset.note ?? '')
    .split(' ')
    .flatMap((id) => own(anchor, `[data-note-body="${id}"]`).pop()?.parentElement ?? [])
    .map((note) => [piecesOf(note).length, note] as const)
    .sort((a, b) => a[0] - b[0])
    .map((pair) => pair[1])

export const triggerOf = (options: DOMStringMap): string => options.trigger ?? 'hover focus click'

/** The notes of `anchor` that one of `triggers` may open. */
export const notesFor = (anchor: HTMLElement, triggers: RegExp): HTMLElement[] =>
  notesOf(anchor).filter((note) => !disabled.has(note) && triggers.test(triggerOf(note.dataset)))

export const showNotes = (anchor: HTMLElement, wanted: HTMLElement[], hold: number): Popover | undefined => {
  // Passing over a note that is pinned elsewhere leaves it there.
  const notes = wanted.filter(
    (note) => hold === PINNED || ![...popovers.values()].some((other) => other.hold === PINNED && shows(other, note)),
  )
  if (!notes[0]) return
  closeWhere(
    (other) => (other.hold < PINNED && !other.box.contains(anchor)) || notes.some((note) => shows(other, note)),
    true,
  )
  return open(anchor, notes[0].dataset, (pane, signal) => {
    for (const note of notes) {
      // The note itself moves, so that components in it keep working. A copy holds its place in an open list.
      const standIn = note.cloneNode(!!closest(note, 'details[open]')) as HTMLElement
      const pieces = piecesOf(note)
      const mark = (on: boolean): void => {
        for (const piece of pieces) piece.toggleAttribute('data-open', on)
      }
      note.replaceWith(standIn)
      pane.append(note)
      mark(true)
      signal.addEventListener('abort', () => {
        standIn.replaceWith(note)
        mark(false)
      })
    }
  })
}
