/** The list of notes under a block. It is what readers get with no script, and what the client shows. */
import type { Element } from 'hast'
import { element, text } from '../../../util/src/hast.js'
import type { TokenRange } from '../format/ranges.js'
import type { TokenLine } from '../scan/tokens.js'
import type { Labels } from '../settings/options.js'
import { type RenderedNote, titleId } from './anchors.js'

/** Our own words are not the page's content. */
export const NOT_INDEXED = { dataPagefindIgnore: '' }
/** Enough of the anchor's text to find it again. */
const EXCERPT = /^.{0,40}/su

/** The list, and the parts of it that a host fills further. */
export interface NoteList {
  /** What goes after the code. */
  nodes: Element[]
  list: Element
  entries: { id: string; entry: Element; body: Element }[]
}

export function noteList(
  notes: RenderedNote[],
  lines: TokenLine[],
  numbers: number[],
  labels: Partial<Labels>,
): NoteList {
  const entries = notes.map((note) => {
    const body = bodyElement(note)
    const entry = element('li', {}, [whereabouts(note, lines, numbers, labels), text(' '), noteElement(note, body)])
    return { id: note.id, entry, body }
  })
  const list = element(
    'ul',
    {},
    entries.map(({ entry }) => entry),
  )
  const summary = element('summary', { ...NOT_INDEXED }, [text(`${labels.notes ?? 'Notes'} (${notes.length})`)])
  return { nodes: [element('details', { className: ['codenotes-notes'] }, [summary, list])], list, entries }
}

/** Less the entries that no item of the author's list gave, such as a label's or an error's. */
export function itemsOnly(list: NoteList, notes: RenderedNote[]): NoteList {
  const items = new Set(notes.filter(({ content }) => content.kind === 'nodes').map(({ id }) => id))
  return { ...list, entries: list.entries.filter(({ id }) => items.has(id)) }
}

/** `isBeside` is for a note that stands at its line, where the stylesheet shows only the quoted code. */
export function whereabouts(
  { anchors }: RenderedNote,
  lines: TokenLine[],
  numbers: number[],
  labels: Partial<Labels>,
  isBeside = false,
): Element {
  const rows = anchors.map((anchor) =>
    [...new Set([anchor[0], anchor.at(-1)])].map((end) => numbers[(end as TokenRange).index]).join('–'),
  )
  const { index, first, last } = (anchors[0] as TokenRange[])[0] as TokenRange
  const marked = (lines[index] as TokenLine).text.slice(first.start, last.end)
  const excerpt = EXCERPT.exec(marked)?.[0] ?? ''
  const line = text(`${labels.line ?? 'Line'} ${rows.join(', ')}: `)
  return element('div', { className: ['codenotes-where'], ...NOT_INDEXED }, [
    isBeside ? element('span', {}, [line]) : line,
    element('samp', {}, [text(excerpt === marked ? marked : `${excerpt}…`)]),
  ])
}

/** What a list's item holds is the host's, and may have components in it. */
const BODY_CLASSES = { text: ['codenotes-text'], markdown: ['codenotes-prose'], html: ['codenotes-prose'], nodes: [] }

export function bodyElement({ id, elementId, content, body }: RenderedNote): Element {
  const classes = BODY_CLASSES[content.kind]
  const className = classes.length > 0 ? [...classes] : undefined
  return element('div', { dataNoteBody: id, id: elementId, className }, body)
}

export function noteElement(note: RenderedNote, body: Element): Element {
  const { title, popover } = note
  const properties = {
    className: ['codenotes-note'],
    dataPlacement: popover.placement,
    dataTrigger: popover.trigger,
    dataDelayShow: popover.delay?.show?.toString(),
    dataDelayHide: popover.delay?.hide?.toString(),
    dataOffset: popover.offset?.join(' '),
    dataFallbackPlacements: popover.fallbackPlacements?.join(' '),
    dataAnimation: popover.animation?.toString(),
    dataCustomClass: popover.customClass,
    dataVariant: popover.variant,
  }
  return element('div', properties, [
    ...(title ? [element('div', { className: ['codenotes-heading'], id: titleId(note) }, [text(title)])] : []),
    body,
  ])
}
