/** The steps that take one block from its source to its tree, in order. */

import type { Element } from 'hast'
import { lazy } from '../../util/src/lazy.js'
import { FENCE, isFatal, type Mistake } from './base/mistakes.js'
import { anchorsFor } from './features/bootstrap/index.js'
import { copyButton, markUncopied } from './features/copy/index.js'
import type { Links } from './features/definitions/store.js'
import type { Use } from './features/definitions/use.js'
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
import { type Declaration, findDeclarations } from './features/outline/index.js'
import { type Block, isLeftAlone } from './format/block.js'
import { hideMarkedLines } from './format/hidden-lines.js'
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
import { chooseLanguage, PLAIN } from './settings/languages.js'
import { idOfLanguage, toolsFor } from './settings/tools.js'

/** What a block with a server hands to its document. */
interface ServerResults {
  placed: TokenHover[]
  links: Links | undefined
  uses: Use[] | undefined
}

export interface Rendered extends Partial<ServerResults> {
  figure: Element
  /** As shown. */
  code: string
  notes: Note[]
  /** Where the list's items now stand in `figure`, if they became the notes. */
  takenList?: NoteList
  /** Only of a source in a site. */
  declarations?: Declaration[]
}

const loadServerFeatures = lazy(() => import('./features/with-server.js'))

const readListing: typeof readIncluded = (block, ...rest) => (block.file ? readIncluded : readFence)(block, ...rest)

/** A block's lines, less its hooks and definitions. Its mistakes are told where it is rendered. */
export const readQuietly = (
  block: Block,
  settings: RenderSettings,
  lang = idOfLanguage(block.lang, settings) || PLAIN,
): ReturnType<Example['read']> => readListing(block, lang, settings, [])

/** Adds what is wrong with the block to `mistakes`. Gives nothing if one is fatal, or if the block is left alone. */
export async function runSteps(
  block: Block,
  settings: RenderSettings,
  mistakes: Mistake[],
): Promise<Rendered | undefined> {
  const language = chooseLanguage(block.lang, FENCE, settings)
  const tools = toolsFor(block, settings)
  if (tools && !block.onlyAnnotated) await (await loadServerFeatures()).warmUpFor(tools, language.id, block, settings)

  // Read the lines and their notes.
  const listing = await readListing(block, language.id, settings, mistakes)
  const isShown = listing && !isLeftAlone(block, listing.notes.length)
  if (!listing || !(isShown || tools)) return undefined
  if (isShown) for (const mistake of [...language.mistakes, ...warnOfLongLines(listing)]) mistakes.push(mistake)
  if (mistakes.some(isFatal)) return undefined

  // Decide what is shown.
  const transformers = await readNotations(listing, block, language.id, settings, mistakes)
  const read: Example['read'] = (other) => readQuietly(other, settings, language.id)
  const placeResults =
    tools && (await runServerSteps({ block, listing, lang: language.id, tools, read }, settings, mistakes))
  if (!isShown) return undefined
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
  const declarations = block.linksLines ? findDeclarations(listing) : undefined
  return { figure, ...describe(notes, code.lines), ...results, takenList, declarations }
}

/** May hide lines and add notes. Gives the later step that puts hovers and links on the tokens. */
async function runServerSteps(
  example: Example,
  settings: RenderSettings,
  mistakes: Mistake[],
): Promise<((code: Highlighted) => Promise<ServerResults>) | undefined> {
  const { readSections, rulesFor, completeProgram, analyse, twoslash, checks, hovers, definitions } =
    await loadServerFeatures()
  const { block, listing, lang } = example
  checks.expectMode(block.meta, mistakes)

  // Hide lines, also in the fences that it continues.
  const rules = await rulesFor(example)
  const sections = await readSections(example, settings, mistakes)
  await twoslash.expandIncludes(example, sections, mistakes)
  if (mistakes.some(isFatal)) return undefined
  for (const { origin, listing, block: its } of sections) {
    if (!(block.file || block.path || its?.meta.isDiff)) await hideMarkedLines(listing, lang)
    if (!its || origin === 'own') continue
    await readNotations(listing, its, lang, settings, [])
    twoslash.apply({ block: its, listing }, rules, settings, [])
  }
  const tags = twoslash.apply(example, rules, settings, mistakes)

  // Make a whole program of it, and ask its tools.
  const program = completeProgram(example, sections, rules, settings)
  const check = checks.plan(example, tags, program, settings)
  const names = tags.hasNoHovers ? [] : hovers.namesIn(example, settings)
  const queried = tags.queries.flatMap(({ name }) => name ?? [])
  const request = { ...tags, ...twoslash.projectOf(example, program, tags), ...check, names: [...names, ...queried] }
  const { ofNames, ofErrors } = await analyse(example, program, request, settings, mistakes)

  // A row that is marked as removed is not in the program, but still gets hovers.
  const removed = request.names.filter(({ line }) => program.removed.has(line))
  const whole = removed.length > 0 && completeProgram(example, sections, rules, settings, { keepsRemoved: true })
  const rest = whole && { ...twoslash.projectOf(example, whole, tags), names: removed, isCheck: false, mustPass: false }
  const ofRemoved = whole && rest ? (await analyse(example, whole, rest, settings, mistakes)).ofNames : undefined

  // Let each feature take its part of the replies.
  const files = [ofNames, ofRemoved].flatMap((analysis) => analysis?.files ?? [])
  await checks.report(example, ofErrors, check, tags, settings, mistakes)
  if (ofNames) await twoslash.answerQueries(listing, tags.queries, files, mistakes)
  hovers.noteSilence(names, ofNames, example, mistakes)
  const chosen = hovers.choose(names, files, program, example, settings, mistakes)
  const references = definitions.findReferences(chosen, files, program)
  return async (code) => {
    const placed = await hovers.place(chosen, code, lang, settings)
    const links = definitions.link(placed, references, code, example, settings)
    return { placed, links, uses: definitions.markUses(placed, references, example, settings) }
  }
}
