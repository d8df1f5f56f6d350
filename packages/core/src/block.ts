/** The steps that take one block from its source to its tree, in order. */

import type { Element } from 'hast'
import { lazy } from '../../util/src/lazy.js'
import { FENCE, isFatal, type Mistake } from './base/mistakes.js'
import { anchorsFor } from './features/bootstrap/index.js'
import { copyButton, markUncopied } from './features/copy/index.js'
import type { Links } from './features/definitions/store.js'
import { readIncluded } from './features/files/included.js'
import { arrangeParts, drawGaps } from './features/files/parts.js'
import { fold } from './features/folds/index.js'
import type { TokenHover } from './features/hovers/store.js'
import { chooseLayout } from './features/layouts/index.js'
import { findMarks } from './features/marks/find.js'
import { labelNotes } from './features/marks/labels.js'
import { markRows } from './features/marks/rows.js'
import { markText } from './features/marks/text.js'
import { readAsExpressiveCode } from './features/notations/expressive-code.js'
import { readNotations } from './features/notations/index.js'
import type { Block } from './format/block.js'
import { anchorNotes } from './format/ranges.js'
import { readFence, warnOfHiddenNotes, warnOfLongLines } from './format/read.js'
import type { RenderSettings } from './options.js'
import type { Example } from './program/example.js'
import { wrapAnchors } from './render/anchors.js'
import { numberTokens } from './render/columns.js'
import { describe, type Note } from './render/describe.js'
import { renderFigure } from './render/figure.js'
import { highlightListing } from './render/highlight.js'
import { itemsOnly, type NoteList } from './render/note-list.js'
import { idOfBlock, renderNotes } from './render/notes.js'
import { numberLines } from './render/numbers.js'
import type { Highlighted } from './render/pre.js'
import { chooseLanguage } from './settings/languages.js'
import { serverFor, warnOfNoServer } from './settings/servers.js'

/** What a block with a server hands to its document. */
interface ServerResults {
  placed: TokenHover[]
  links: Links | undefined
}

export interface Rendered extends Partial<ServerResults> {
  figure: Element
  /** As shown. */
  code: string
  notes: Note[]
  /** Where the list's items now stand in `figure`, if they became the notes. */
  takenList?: NoteList
}

const loadServerFeatures = lazy(() => import('./features/with-server.js'))

const readListing: typeof readIncluded = (block, ...rest) => (block.file ? readIncluded : readFence)(block, ...rest)

/** Adds what is wrong with the block to `mistakes`. Gives nothing if one is fatal, or if the block is left alone. */
export async function runSteps(
  block: Block,
  settings: RenderSettings,
  mistakes: Mistake[],
): Promise<Rendered | undefined> {
  const language = chooseLanguage(block.lang, FENCE, settings)
  const server = serverFor(block.lang, block.meta, settings)
  // The server loads its project while we load grammars. With a cache, it may not be needed at all.
  if (server && settings.cache === undefined && !block.onlyAnnotated)
    await (await loadServerFeatures()).warmUp(server, language.id, block.batch ?? {})

  // Read the lines and their notes.
  const listing = await readListing(block, language.id, settings, mistakes)
  if (!listing || (block.onlyAnnotated && listing.notes.length === 0)) return undefined
  for (const mistake of [...language.mistakes, ...warnOfLongLines(listing)]) mistakes.push(mistake)
  if (mistakes.some(isFatal)) return undefined

  // Decide what is shown.
  const transformers = await readNotations(listing, block, language.id, settings, mistakes)
  const read: Example['read'] = (other) => readListing(other, language.id, settings, [])
  const placeResults =
    server && (await runServerSteps({ block, listing, lang: language.id, server, read }, settings, mistakes))
  if (!server) mistakes.push(...warnOfNoServer(block.meta, language, settings))
  const meta = readAsExpressiveCode(listing, block, settings)
  if (block.file) arrangeParts(listing)
  for (const mistake of warnOfHiddenNotes(listing)) mistakes.push(mistake)

  // Colour it, and tie each note to its tokens.
  const code = await highlightListing(listing, { lang: language.id, meta, transformers }, settings)
  const anchored = [
    ...anchorNotes(listing.notes, code, mistakes),
    ...labelNotes(listing, code, meta, settings, mistakes),
  ]
  const notes = await renderNotes(anchored, () => block.idPrefix ?? idOfBlock(block, listing), settings, mistakes)
  if (mistakes.some(isFatal)) return undefined

  // Write the markup, from the tokens outward.
  const layout = await chooseLayout({ listing, code, notes }, meta, settings, mistakes)
  wrapAnchors(code, notes, layout?.anchor ?? (await anchorsFor(notes, settings, mistakes)))
  if (settings.columns && transformers.length > 0) numberTokens(code)
  const results = await placeResults?.(code)
  markText(code, findMarks(code, meta, transformers, mistakes))
  const numbers = numberLines(code, block)
  markRows(code, meta)
  markUncopied(code, language, meta)
  const extraRows = drawGaps(code) - fold(code, { meta, notes, numbers }, settings.labels)
  const button = copyButton(meta, settings)
  const { figure, list } = renderFigure(code, notes, { language, meta, numbers, extraRows, button, layout }, settings)
  const takenList = listing.tookList && list ? itemsOnly(list, notes) : undefined
  return { figure, ...describe(notes, code.lines), ...results, takenList }
}

/** May hide lines and add notes. Gives the later step that puts hovers and links on the tokens. */
async function runServerSteps(
  example: Example,
  settings: RenderSettings,
  mistakes: Mistake[],
): Promise<((code: Highlighted) => Promise<ServerResults>) | undefined> {
  const { readSections, completeProgram, analyse, twoslash, checks, hovers, definitions } = await loadServerFeatures()
  const mode = checks.modeOf(example.block.meta, settings, mistakes)

  // Make a whole program of it.
  const sections = await readSections(example, settings, mistakes)
  await twoslash.expandIncludes(example, sections, mistakes)
  const program = await completeProgram(example, sections)
  if (mistakes.some(isFatal)) return undefined
  const tags = twoslash.apply(example, program, settings, mistakes)

  // Ask the server.
  const check = checks.plan(mode, tags, program)
  const names = tags.hasNoHovers ? [] : hovers.namesIn(example, settings)
  const queried = tags.queries.flatMap(({ name }) => name ?? [])
  const request = { ...tags, ...check, names: [...names, ...queried] }
  const analysis = await analyse(example, program, request, settings, mistakes)

  // Let each feature take its part of the reply.
  const files = analysis?.files ?? []
  checks.report(example, analysis, check, settings, mistakes)
  if (analysis) await twoslash.answerQueries(example.listing, tags.queries, analysis, mistakes)
  const chosen = hovers.choose(names, files, program, settings, mistakes)
  const references = definitions.findReferences(chosen, files, program)
  return async (code) => {
    const placed = await hovers.place(chosen, code, example.lang, settings)
    return { placed, links: definitions.link(placed, references, code, example, settings) }
  }
}
