/** Puts a block's parts together. */
import type { Element } from 'hast'
import { lazy } from '../base/lazy.js'
import type { Line } from '../scan/tokens.js'
import type { Language } from '../settings/languages.js'
import type { Meta } from '../settings/meta.js'
import type { Settings } from '../settings/options.js'
import { type AnchorProperties, clientAnchor, type RenderedNote, wrapAnchors } from './anchors.js'
import { addColumns } from './columns.js'
import { element, text } from './nodes.js'
import { type NoteList, noteList } from './note-list.js'
import { markJumps } from './numbers.js'
import { type Highlighted, nameForKeyboard } from './pre.js'
import { markRows } from './rows.js'
import { sizeVariables } from './size.js'

const loadBootstrap = lazy(() => import('./bootstrap.js'))

export async function renderFigure(
  block: Highlighted,
  notes: RenderedNote[],
  { language, meta, numbers }: { language: Language; meta: Meta; numbers: number[] },
  settings: Settings,
): Promise<{ figure: Element; list: NoteList | undefined }> {
  const { lineElements, lines } = block
  const { labels, bootstrap } = settings
  const anchor: AnchorProperties = bootstrap ? (await loadBootstrap()).bootstrapAnchor : clientAnchor
  wrapAnchors(lineElements, notes, anchor)
  if (settings.columns && settings.transformers.length > 0) {
    for (const [index, line] of lineElements.entries())
      line.children = addColumns(line.children, (lines[index] as Line).tokens)
  }
  markRows(lineElements, lines, language, meta)
  markJumps(lineElements, numbers)
  nameForKeyboard(block.pre, meta.title, labels)
  const size = !meta.wrap && sizeVariables(block)
  const [firstLine = 1] = numbers
  const digits = String(numbers.at(-1) ?? 1).length
  const variables = [
    firstLine !== 1 && `--codenotes-before:${firstLine - 1}`,
    digits > 2 && `--codenotes-digits:${digits}`,
    size,
  ]
  const properties = {
    className: ['codenotes'],
    id: meta.id,
    dataFile: meta.title ?? '',
    dataLang: language.name,
    dataDiff: meta.isDiff ? '' : undefined,
    dataLineNumbers: meta.firstLine === undefined ? undefined : '',
    dataWrap: meta.wrap ? '' : undefined,
    dataLabelCopied: labels.copied,
    dataLabelLoading: labels.loading,
    dataLabelError: labels.error,
    style: variables.filter(Boolean).join(';') || undefined,
  }
  const list = notes.length > 0 ? noteList(notes, lines, numbers, labels) : undefined
  // The spaces keep a search index from joining the words of two parts.
  const figure = element('figure', properties, [
    ...(meta.title ? [element('figcaption', { className: ['codenotes-title'] }, [text(meta.title)]), text(' ')] : []),
    ...block.nodes,
    ...(bootstrap
      ? []
      : [element('button', { type: 'button', className: ['codenotes-copy'], ariaLabel: labels.copy ?? 'Copy code' })]),
    ...(list ? [text(' '), list.details] : []),
  ])
  return { figure, list }
}
