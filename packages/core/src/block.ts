/** One block, from its source to its tree. */

import { attempt } from './attempt/attempt.js'
import { askServer } from './attempt/hovers.js'
import type { Block, Outcome, Rendered } from './attempt/types.js'
import { readWhole, warnOfLongLines } from './attempt/whole.js'
import { FENCE, isFatal, type Mistake } from './base/mistakes.js'
import { excerptOf } from './format/pieces/excerpt.js'
import { anchorNotes } from './format/ranges.js'
import { describe } from './render/describe.js'
import { renderFigure } from './render/figure.js'
import { highlightLines } from './render/highlight.js'
import { idOfBlock, renderNotes } from './render/notes.js'
import { numbersOf } from './render/numbers.js'
import { chooseLanguage } from './settings/languages.js'
import type { Settings } from './settings/options.js'

export function renderBlock(block: Block, settings: Settings): Promise<Outcome> {
  return attempt(steps, block, settings)
}

async function steps(block: Block, settings: Settings, mistakes: Mistake[]): Promise<Rendered | undefined> {
  const { meta } = block
  const language = chooseLanguage(block.lang, FENCE, settings)
  const written = await readWhole(block, language.id, settings, mistakes)
  if (!written || (block.onlyAnnotated && written.notes.length === 0)) return undefined
  for (const mistake of [...language.mistakes, ...warnOfLongLines(written, block)]) mistakes.push(mistake)
  if (mistakes.some(isFatal)) return undefined

  const { whole, placeHovers } = await askServer(written, block, language, settings, mistakes)
  const excerpt = excerptOf(whole)
  const highlighted = await highlightLines(excerpt.lines, language.id, meta, excerpt.scan, settings)
  const anchored = anchorNotes(excerpt.notes, highlighted, mistakes)
  const notes = await renderNotes(anchored, block.idPrefix ?? idOfBlock(block.lang, meta, excerpt), settings, mistakes)
  if (mistakes.some(isFatal)) return undefined

  const numbers = numbersOf(highlighted, excerpt, meta, block.file !== undefined)
  const { figure, list } = await renderFigure(highlighted, notes, { language, meta, numbers }, settings)
  const hovers = await placeHovers(highlighted, excerpt.margin)
  return { figure, ...describe(notes, highlighted.lines), ...hovers, takenList: excerpt.tookList ? list : undefined }
}
