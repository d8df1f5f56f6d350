/** One block, from its source to its tree: scan, definitions, hooks, ranges, render. */
import type { Element } from 'hast'
import { asWritten, type Extracted, extract, type ListItems, mayHaveNotes } from './extract.js'
import { compareIds } from './hooks.js'
import { isTooLong, LARGEST_BLOCK, LONGEST_LINE } from './limits.js'
import type { Meta } from './meta.js'
import { error, FENCE, type Mistake, START, warning } from './mistakes.js'
import type { Settings } from './options.js'
import { anchorNotes } from './ranges.js'
import type { RenderedNote } from './render/anchors.js'
import { renderBody } from './render/bodies.js'
import { renderFigure } from './render/figure.js'
import { type Highlighted, highlight } from './render/pre.js'
import { chooseLanguage, PLAIN } from './scan/languages.js'
import { openScanner } from './scan/scanner.js'
import { toSource } from './source.js'
import type { Line } from './tokens.js'

export interface Block {
  source: string
  lang: string | undefined
  meta: Meta
  /** The ordered list after the block, which may define its notes. */
  list?: ListItems
  /** What the ids of its notes begin with. Asked only when it has notes. */
  idPrefix(shown: string[], notes: Extracted['notes']): string
  /** Leave the block alone unless it has notes. */
  onlyAnnotated?: boolean
}

export interface Rendered {
  figure: Element
  pre: Element
  code: Element
  lines: Line[]
  notes: RenderedNote[]
  tookList: boolean
}

/** Nothing is `rendered` when a mistake is fatal, or when the block is left alone. */
export async function renderBlock(
  block: Block,
  settings: Settings,
): Promise<{ rendered?: Rendered; mistakes: Mistake[] }> {
  const mistakes: Mistake[] = []
  let rendered = await render(block, settings, mistakes)
  if (settings.lenient && mistakes.some(isFatal)) {
    rendered = await render({ ...block, meta: { ...block.meta, asWritten: true } }, settings, [])
    for (const mistake of mistakes) mistake.fatal = false
  }
  return { rendered, mistakes: mistakes.sort((a, b) => a.line - b.line || a.column - b.column) }
}

const isFatal = (mistake: Mistake): boolean => mistake.fatal

async function render(block: Block, settings: Settings, mistakes: Mistake[]): Promise<Rendered | undefined> {
  const { meta, onlyAnnotated } = block
  const hasNoteWork = !meta.asWritten && mayHaveNotes(block.source)
  if (onlyAnnotated && !hasNoteWork) return undefined
  if (Buffer.byteLength(block.source) > LARGEST_BLOCK) {
    mistakes.push(tooLarge())
    return undefined
  }
  const source = toSource(block.source.replace(/\r\n?/g, '\n').replace(/\n$/, ''))
  const aboutLanguage: Mistake[] = []
  const lang = chooseLanguage(block.lang, FENCE, settings, aboutLanguage)
  const scan = openScanner(lang, source.text, settings)
  const extracted = hasNoteWork
    ? await extract(source, block.list, scan, settings.popover, mistakes)
    : asWritten(source)
  if (onlyAnnotated && extracted.notes.length === 0) return undefined
  mistakes.push(...aboutLanguage, ...longLines(source.lines, extracted.lines))
  if (mistakes.some(isFatal)) return undefined

  const highlighted: Highlighted =
    settings.transformers.length > 0
      ? await (await import('./render/transformers.js')).highlightWithTransformers(
          extracted.lines,
          lang,
          meta.raw,
          scan,
          settings,
        )
      : highlight(await scan(extracted.lines), settings.columns)
  const notes = await placeNotes(block, extracted, highlighted, settings, mistakes)
  if (mistakes.some(isFatal)) return undefined
  const name = (block.lang || settings.defaultLanguage || PLAIN).toLowerCase()
  const figure = await renderFigure(highlighted, notes, name, meta, settings)
  return {
    figure,
    pre: highlighted.pre,
    code: highlighted.code,
    lines: highlighted.lines,
    notes,
    tookList: extracted.tookList,
  }
}

function longLines(written: string[], shown: string[]): Mistake[] {
  // A long definition is no long line: the shown ones come first.
  const count = shown.filter(isTooLong).length
  if (count === 0) return []
  const reason = `This line passes the limit of ${LONGEST_LINE.toLocaleString('en')} characters, so it is shown without colours. Break it up.`
  return written
    .flatMap((line, row) => (isTooLong(line) ? [warning('line-too-long', { line: row + 1, column: 1 }, reason)] : []))
    .slice(0, count)
}

export function tooLarge(): Mistake {
  return error(
    'block-too-large',
    START,
    `This block passes the limit of ${LARGEST_BLOCK / 1e6} MB a block. Split it up.`,
  )
}

async function placeNotes(
  block: Block,
  extracted: Extracted,
  { lines, indexOf }: Highlighted,
  settings: Settings,
  mistakes: Mistake[],
): Promise<RenderedNote[]> {
  if (extracted.notes.length === 0) return []
  const prefix = block.idPrefix(extracted.lines, extracted.notes)
  const hooked = extracted.notes.map((note) => ({ ...note, indexes: note.indexes.map(indexOf) }))
  const notes: RenderedNote[] = []
  for (const note of anchorNotes(hooked, lines, mistakes)) {
    const elementId = `${prefix}-${note.id}`
    notes.push({ ...note, elementId, body: await renderBody(note, elementId, settings, mistakes) })
  }
  return notes.sort((a, b) => compareIds(a.id, b.id))
}
