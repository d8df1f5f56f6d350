/** Puts a block's parts together. */
import type { Element } from 'hast'
import { lazy } from '../lazy.js'
import type { Meta } from '../meta.js'
import type { Settings } from '../options.js'
import type { Line } from '../tokens.js'
import { type AnchorProperties, clientAnchor, type RenderedNote, wrapAnchors } from './anchors.js'
import { addColumns } from './columns.js'
import { classesOf, element, text } from './nodes.js'
import { noteList } from './note-list.js'
import { type Highlighted, nameForKeyboard, reserveSize } from './pre.js'

const loadBootstrap = lazy(() => import('./bootstrap.js'))

export async function renderFigure(
  block: Highlighted,
  notes: RenderedNote[],
  lang: string,
  meta: Meta,
  settings: Settings,
): Promise<Element> {
  const { lineElements, lines } = block
  const { labels, bootstrap } = settings
  const anchor: AnchorProperties = bootstrap ? (await loadBootstrap()).bootstrapAnchor : clientAnchor
  wrapAnchors(lineElements, notes, anchor)
  lineElements.forEach((line, index) => {
    const row = index + 1
    line.properties.dataRow = String(row)
    if (settings.columns && settings.transformers.length > 0)
      line.children = addColumns(line.children, (lines[index] as Line).tokens)
    if (meta.highlights.some(([first, last]) => first <= row && row <= last)) {
      line.properties.className = [...new Set([...classesOf(line), 'highlighted'])]
    }
  })
  nameForKeyboard(block.pre, meta.title, labels)
  if (block.code) reserveSize(block.code, lines)
  const firstLine = meta.firstLine ?? 1
  const digits = String(firstLine + lines.length - 1).length
  const numbering = [
    firstLine !== 1 && `--codenotes-before:${firstLine - 1}`,
    digits > 2 && `--codenotes-digits:${digits}`,
  ]
  const properties = {
    className: ['codenotes'],
    id: meta.id,
    dataFile: meta.title ?? '',
    dataLang: lang,
    dataLineNumbers: meta.firstLine === undefined ? undefined : '',
    dataLabelCopied: labels.copied,
    dataLabelLoading: labels.loading,
    dataLabelError: labels.error,
    style: numbering.filter(Boolean).join(';') || undefined,
  }
  return element('figure', properties, [
    ...(meta.title ? [element('figcaption', { className: ['codenotes-title'] }, [text(meta.title)])] : []),
    ...block.nodes,
    ...(bootstrap
      ? []
      : [element('button', { type: 'button', className: ['codenotes-copy'], ariaLabel: labels.copy ?? 'Copy code' })]),
    ...(notes.length > 0 ? [noteList(notes, lines, firstLine, labels)] : []),
  ])
}
