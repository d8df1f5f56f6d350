/** Puts a block's parts together. */
import type { Element } from 'hast'
import { element, text } from '../../../util/src/hast.js'
import type { Language } from '../settings/languages.js'
import { lastItem, type Meta } from '../settings/meta.js'
import type { Settings } from '../settings/options.js'
import type { AnchorProperties, RenderedNote } from './anchors.js'
import { type NoteList, noteList } from './note-list.js'
import { type Highlighted, nameForKeyboard } from './pre.js'
import { markIndents, sizeVariables } from './size.js'

/** A way to draw notes other than as popovers. */
export interface Layout {
  name: string
  anchor: AnchorProperties
  /** The last step on the code, which it may regroup. `variables` are for the figure. */
  draw(numbers: number[]): NoteList & { variables: string }
}

interface Parts {
  language: Language
  meta: Meta
  /** Beside each line. */
  numbers: number[]
  /** How many more rows the code takes than it has lines. */
  extraRows: number
  button: Element | undefined
  layout: Layout | undefined
}

export function renderFigure(
  block: Highlighted,
  notes: RenderedNote[],
  { language, meta, numbers, extraRows, button, layout }: Parts,
  { labels }: Settings,
): { figure: Element; list: NoteList | undefined } {
  nameForKeyboard(block.pre, meta.title, labels)
  if (meta.wrap) markIndents(block)
  const drawn = layout?.draw(numbers)
  // Skipping code while it is off screen would end the grid that it shares with its notes.
  const size = !meta.wrap && !layout && sizeVariables(block, extraRows)
  const frame = lastItem(meta, 'frame')?.value
  const title = frame === 'none' || frame === 'site' ? undefined : meta.title
  const [firstLine = 1] = numbers
  const digits = String(numbers.reduce((a, b) => Math.max(a, b), 1)).length
  const variables = [
    firstLine !== 1 && `--codenotes-before:${firstLine - 1}`,
    digits > 2 && `--codenotes-digits:${digits}`,
    size,
    drawn?.variables,
  ]
  const properties = {
    className: ['codenotes'],
    id: meta.id,
    dataFile: meta.title ?? '',
    dataLang: language.name,
    dataFrame: frame === 'site' ? frame : undefined,
    dataNotes: layout?.name,
    dataDiff: meta.isDiff ? '' : undefined,
    dataLineNumbers: meta.firstLine === undefined ? undefined : '',
    dataWrap: meta.wrap ? '' : undefined,
    dataLabelCopied: labels.copied,
    dataLabelLoading: labels.loading,
    dataLabelDefinition: labels.definition,
    dataLabelError: labels.error,
    style: variables.filter(Boolean).join(';') || undefined,
  }
  const list = drawn ?? (notes.length > 0 ? noteList(notes, block.lines, numbers, labels) : undefined)
  // The spaces keep a search index from joining the words of two parts.
  const figure = element('figure', properties, [
    ...(title ? [element('figcaption', { className: ['codenotes-title'] }, [text(title)]), text(' ')] : []),
    ...block.nodes,
    ...(button ? [button] : []),
    ...(list ? [text(' '), ...list.nodes] : []),
  ])
  return { figure, list }
}
