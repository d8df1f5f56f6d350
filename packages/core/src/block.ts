/** One block, from its source to its tree: scan, definitions, hooks, ranges, render. */
import type { Element } from 'hast'
import { cached } from './cache.js'
import { describe, type Note } from './describe.js'
import { asWritten, type Extracted, extract, type ListItems, mayHaveNotes } from './extract.js'
import { generatedId } from './hash.js'
import { compareIds } from './hooks.js'
import { lazy } from './lazy.js'
import { LARGEST_BLOCK, limitPassedBy } from './limits.js'
import type { Meta } from './meta.js'
import { error, FENCE, type Mistake, START, warning, worthTelling } from './mistakes.js'
import type { Settings } from './options.js'
import { anchorNotes } from './ranges.js'
import type { RenderedNote } from './render/anchors.js'
import { renderBody } from './render/bodies.js'
import { renderFigure } from './render/figure.js'
import { type Highlighted, highlight } from './render/pre.js'
import { chooseLanguage, PLAIN } from './scan/languages.js'
import { openScanner } from './scan/scanner.js'
import { toSource } from './source.js'

export interface Block {
  source: string
  lang: string | undefined
  meta: Meta
  /** The ordered list after the block, which may define its notes. */
  list?: ListItems
  /** What the ids of its notes begin with. By default, a digest of what is shown. */
  idPrefix?: string
  /** Leave the block alone unless it has notes. */
  onlyAnnotated?: boolean
}

export interface Rendered {
  figure: Element
  /** As shown. */
  code: string
  notes: Note[]
  tookList: boolean
}

/** Nothing is `rendered` when a mistake is fatal, or when the block is left alone. */
interface Outcome {
  rendered?: Rendered
  mistakes: Mistake[]
}

const loadTransformers = lazy(() => import('./render/transformers.js'))

export async function renderBlock(block: Block, settings: Settings): Promise<Outcome> {
  const { cache, transformers } = settings
  if (block.onlyAnnotated && !hasNoteWork(block)) return { mistakes: [] }
  if (Buffer.byteLength(block.source) > LARGEST_BLOCK)
    return { mistakes: [{ ...tooLarge(), fatal: !settings.lenient }] }
  // Functions and a host's nodes cannot be part of a key. For those blocks the scans are cached instead.
  if (cache === undefined || transformers.length > 0 || (block.list && hasNoteWork(block)))
    return attempt(block, settings)
  const { themeKey, grammarKey, langAlias, defaultLanguage, popover, bootstrap, columns, lenient, labels } = settings
  const identity = [
    block,
    themeKey,
    grammarKey,
    [...langAlias],
    defaultLanguage,
    popover,
    bootstrap,
    columns,
    lenient,
    labels,
  ]
  return cached(cache, identity, () => attempt(block, { ...settings, cache: undefined }))
}

const hasNoteWork = ({ meta, source }: Block): boolean => !meta.asWritten && mayHaveNotes(source)

async function attempt(block: Block, settings: Settings): Promise<Outcome> {
  const mistakes: Mistake[] = []
  let rendered = await render(block, settings, mistakes)
  if (settings.lenient && mistakes.some(isFatal)) {
    rendered = await render({ ...block, meta: { ...block.meta, asWritten: true } }, settings, [])
    for (const mistake of mistakes) mistake.fatal = false
  }
  return { rendered, mistakes: worthTelling(mistakes) }
}

const isFatal = (mistake: Mistake): boolean => mistake.fatal

async function render(block: Block, settings: Settings, mistakes: Mistake[]): Promise<Rendered | undefined> {
  const { meta, onlyAnnotated } = block
  const source = toSource(block.source.replace(/\r\n?/g, '\n').replace(/\n$/, ''))
  const aboutLanguage: Mistake[] = []
  const lang = chooseLanguage(block.lang, FENCE, settings, aboutLanguage)
  const scan = openScanner(lang, source.text, settings)
  const extracted = hasNoteWork(block)
    ? await extract(source, block.list, scan, settings.popover, mistakes)
    : asWritten(source)
  if (onlyAnnotated && extracted.notes.length === 0) return undefined
  for (const mistake of [...aboutLanguage, ...longLines(source.lines, extracted.lines)]) mistakes.push(mistake)
  if (mistakes.some(isFatal)) return undefined

  const highlighted: Highlighted =
    settings.transformers.length > 0
      ? await (await loadTransformers()).highlightWithTransformers(extracted.lines, lang, meta.raw, scan, settings)
      : highlight(await scan(extracted.lines), settings.columns)
  const notes = await placeNotes(block, extracted, highlighted, settings, mistakes)
  if (mistakes.some(isFatal)) return undefined
  const name = (block.lang || settings.defaultLanguage || PLAIN).toLowerCase()
  const figure = await renderFigure(highlighted, notes, name, meta, settings)
  const { lines } = highlighted
  const code = lines.map((line) => line.text).join('\n')
  return { figure, code, notes: notes.map((note) => describe(note, lines)), tookList: extracted.tookList }
}

function longLines(written: string[], shown: string[]): Mistake[] {
  // A long definition is no long line: the shown ones come first.
  const count = shown.filter(limitPassedBy).length
  const warn = (line: string, row: number): Mistake[] => {
    const limit = limitPassedBy(line)
    const reason = `This line passes the limit of ${limit}, so it is shown without colours. Break it up.`
    return limit ? [warning('line-too-long', { line: row + 1, column: 1 }, reason)] : []
  }
  return count > 0 ? written.flatMap(warn).slice(0, count) : []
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
  const prefix =
    block.idPrefix ??
    generatedId(
      JSON.stringify([block.lang, block.meta, extracted.lines, extracted.notes], (key, value) =>
        key === 'place' ? undefined : value,
      ),
    )
  const hooked = extracted.notes.map((note) => ({ ...note, indexes: note.indexes.map(indexOf) }))
  const notes: RenderedNote[] = []
  for (const note of anchorNotes(hooked, lines, mistakes)) {
    const elementId = `${prefix}-${note.id}`
    notes.push({ ...note, elementId, body: await renderBody(note, elementId, settings, mistakes) })
  }
  return notes.sort((a, b) => compareIds(a.id, b.id))
}
