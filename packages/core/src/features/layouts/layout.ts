/** The markup of notes that show. It is the same for all three layouts, and the stylesheet places it. */
import type { Element, Properties } from 'hast'
import { element, text } from '../../../../util/src/hast.js'
import { type RenderedNote, widthOfAnchor } from '../../render/anchors.js'
import type { Layout } from '../../render/figure.js'
import { bodyElement, NOT_INDEXED, type NoteList, noteElement, whereabouts } from '../../render/note-list.js'
import type { Highlighted } from '../../render/pre.js'
import { widthOf } from '../../render/size.js'
import type { TokenLine } from '../../scan/tokens.js'
import type { Labels, Settings } from '../../settings/options.js'
import { layOut, type Placed, placeNotes, spansLines } from './grid.js'

export interface LayoutKind {
  /** One note is current at a time, and buttons lead to the next. */
  hasSteps: boolean
}

const flag = (isOn: boolean): '' | undefined => (isOn ? '' : undefined)
const narrowest = (notes: RenderedNote[]): RenderedNote | undefined =>
  notes.toSorted(
    (a, b) => (a.anchors[0]?.length ?? 0) - (b.anchors[0]?.length ?? 0) || widthOfAnchor(a) - widthOfAnchor(b),
  )[0]

/** The script shows them, and it alone can work them. */
function controls(count: number, { previous = 'Previous', next = 'Next', step }: Partial<Labels>): Element {
  const label = step ?? '{step} of {count}'
  const button = (by: number, name: string, isOff: boolean): Element =>
    element('button', { type: 'button', dataStepBy: String(by), ariaDisabled: String(isOff) }, [text(name)])
  const status = label.replaceAll('{step}', '1').replaceAll('{count}', String(count))
  return element('div', { className: ['codenotes-steps'], ...NOT_INDEXED }, [
    button(-1, previous, true),
    text(' '),
    element('span', { role: 'status', dataLabelStep: label }, [text(status)]),
    text(' '),
    button(1, next, count === 1),
  ])
}

/** Where a note points, in columns. One on whole lines stands under their start, and quotes nothing. */
function pointing({ note, last, isNext }: Placed, lines: TokenLine[]): { properties: Properties; style: string } {
  const { text: line, tokens } = lines[last.index] as TokenLine
  const isWhole = note.anchors.every(([start, second]) => {
    const own = lines[start?.index ?? 0]?.tokens ?? []
    return second || (start?.first === own[0] && start?.last === own.at(-1))
  })
  const from = widthOf(line.slice(0, (isWhole ? (tokens[0] ?? last.first) : last.first).start))
  const to = isWhole ? from + 4 : widthOf(line.slice(0, last.last.end))
  const hasBar = spansLines(note)
  return {
    properties: { dataWhole: flag(isWhole), dataLines: flag(hasBar), dataArrow: flag(isNext && !hasBar) },
    style: `--cn-column:${Math.min((from + to) / 2, from + 6)}`,
  }
}

/** Runs down the margin from a note's first line: to the note where that stands under its lines, else to its last. */
function bar({ tone, top, bottom, row }: Placed): Element {
  const style = `--cn-under:${top.under};--cn-to-under:${row};--cn-beside:${top.beside};--cn-to-beside:${bottom.beside}`
  return element('span', { className: ['codenotes-bar'], dataTone: tone, style }, [])
}

export function createLayout(
  name: string,
  { hasSteps }: LayoutKind,
  code: Highlighted,
  notes: RenderedNote[],
  { labels }: Settings,
): Layout {
  const inOrder = placeNotes(notes)
  const tones = new Map(inOrder.map(({ note, tone }) => [note, tone]))
  const current = hasSteps ? notes[0] : undefined

  function entryOf(placed: Placed, numbers: number[]): NoteList['entries'][number] {
    const { note, row } = placed
    const { properties, style } = pointing(placed, code.lines)
    const body = bodyElement(note)
    const entry = element(
      'div',
      {
        className: ['codenotes-entry'],
        role: 'note',
        tabIndex: 0,
        dataTone: tones.get(note),
        dataCurrent: flag(note === current),
        ...properties,
        style: `--cn-under:${row};${style}`,
      },
      [whereabouts(note, code.lines, numbers, labels, true), text(' '), spaced(noteElement(note, body))],
    )
    return { id: note.id, entry, body }
  }

  return {
    name,
    anchor(covering, starting) {
      const linked = narrowest(starting)
      return {
        dataTone: tones.get(narrowest(covering) as RenderedNote),
        dataLines: flag(covering.every(spansLines)),
        dataCurrent: flag(covering.some((note) => note === current)),
        // A link leads to the note with no script too. A description would make a screen reader say it twice.
        ...(linked && {
          href: `#${linked.elementId}`,
          ariaDetails: linked.elementId,
          draggable: 'false',
          tabIndex: 0,
        }),
      }
    },
    draw(numbers) {
      const { groups, rows } = layOut(code, inOrder)
      const entries: NoteList['entries'] = []
      const children = groups.map(({ notes: own, row, end }) => {
        const made = own.map((placed) => entryOf(placed, numbers))
        for (const each of made) entries.push(each)
        const properties = { className: ['codenotes-group'], style: `--cn-beside:${row};--cn-until:${end}` }
        return element(
          'div',
          properties,
          made.flatMap(({ entry }) => [entry, text(' ')]),
        )
      })
      const bars = inOrder.filter(({ note }) => spansLines(note)).map(bar)
      const properties = { className: ['codenotes-layout'], ariaLive: current && 'polite' }
      const list = element('div', properties, [...bars, ...children])
      const nodes = current ? [list, controls(notes.length, labels)] : [list]
      return { nodes, list, entries, variables: `--cn-tracks:${rows}` }
    },
  }
}

/** A feed or a search index must not join a title to the note's first word. */
function spaced(note: Element): Element {
  return { ...note, children: note.children.flatMap((child, index) => (index > 0 ? [text(' '), child] : child)) }
}
