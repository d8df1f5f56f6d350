/** One block, from its source to its tree. */
import { attempt, hasNoteWork } from './attempt/attempt.js'
import type { Block, Outcome, Rendered } from './attempt/types.js'
import { longLines } from './base/limits.js'
import { FENCE, isFatal, type Mistake } from './base/mistakes.js'
import { asWritten, extract } from './format/extract.js'
import { anchorNotes } from './format/ranges.js'
import { toSource } from './format/source.js'
import { describe } from './render/describe.js'
import { renderFigure } from './render/figure.js'
import { highlightLines } from './render/highlight.js'
import { idOfBlock, renderNotes } from './render/notes.js'
import { openScanner } from './scan/scanner.js'
import { chooseLanguage } from './settings/languages.js'
import type { Settings } from './settings/options.js'

export function renderBlock(block: Block, settings: Settings): Promise<Outcome> {
  return attempt(steps, block, settings)
}

async function steps(block: Block, settings: Settings, mistakes: Mistake[]): Promise<Rendered | undefined> {
  const { meta } = block
  const source = toSource(block.source)
  const language = chooseLanguage(block.lang, FENCE, settings)
  const scan = openScanner(language.id, source.text, settings, meta.isDiff)

  const extracted = hasNoteWork(block, settings)
    ? await extract(source, block.list, scan, settings, mistakes)
    : asWritten(source)
  if (block.onlyAnnotated && extracted.notes.length === 0) return undefined
  for (const mistake of [...language.mistakes, ...longLines(source.lines, extracted.lines)]) mistakes.push(mistake)
  if (mistakes.some(isFatal)) return undefined

  const highlighted = await highlightLines(extracted.lines, language.id, meta, scan, settings)
  const anchored = anchorNotes(extracted.notes, highlighted, mistakes)
  const notes = await renderNotes(
    anchored,
    block.idPrefix ?? idOfBlock(block.lang, meta, extracted),
    settings,
    mistakes,
  )
  if (mistakes.some(isFatal)) return undefined

  const { figure, list } = await renderFigure(highlighted, notes, language, meta, settings)
  return { figure, ...describe(notes, highlighted.lines), takenList: extracted.tookList ? list : undefined }
}
