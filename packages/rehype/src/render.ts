/** Renders every block of a tree, and says what to replace with what. The tree itself is only read. */

import { dirname } from 'node:path'
import type { Element, Parents } from 'hast'
import type { VFileMessage } from 'vfile-message'
import {
  applyDefaults,
  type BaselineEntry,
  type Batch,
  type Block,
  type Check,
  type Collector,
  hasLabels,
  isNamedPiece,
  mayHaveNotes,
  type Outcome,
  openCollector,
  type Rendered,
  renderBlock,
  toolsFor,
  usesTools,
} from '../../core/src/index.js'
import { classesOf } from '../../util/src/hast.js'
import type { Document } from './document.js'
import { Ids } from './ids.js'
import { type Dependencies, includeFile } from './include/include.js'
import type { PluginSettings } from './options.js'
import { type FoundBlock, readBlock } from './read/block.js'
import { Fences } from './read/fences.js'
import { contentOf } from './read/list.js'
import { blocksIn, type Find } from './read/walk.js'
import { lostMeta } from './report/lost-meta.js'
import { Messages } from './report/messages.js'
import { errorBox } from './report/on-page.js'
import { obstacleTo, uncheckedBecause, untakenNotes } from './report/untaken.js'
import { adoptList } from './write/adopt.js'
import { keepAttributes } from './write/attributes.js'
import { applyEdits, type Changes, type Edit } from './write/edits.js'
import { keepFromOverrides } from './write/mdx.js'
import { rewriteUrls } from './write/urls.js'

/** What the blocks of one document share. */
interface Pass {
  document: Document
  settings: PluginSettings
  fences: Fences
  ids: Ids
  messages: Messages
  dependencies: Dependencies
  collector: Collector | undefined
  batch: Batch
  /** What each block of the batch was made from. */
  found: Map<Block | undefined, FoundBlock>
  showsErrors?: boolean
}

export interface Findings {
  messages: VFileMessage[]
  dependencies: Dependencies
  /** One for each example, where `hovers` or `examples` is set. */
  checks: Check[]
  /** What the baseline should list for the document, where there is one. */
  known?: BaselineEntry[]
  /** In a dev server: an error stands in the place of some block, so the page must not be kept. */
  showsErrors?: boolean
}

export async function findEdits(
  tree: Parents,
  document: Document,
  settings: PluginSettings,
): Promise<Findings & Changes> {
  const pass: Pass = {
    document,
    settings,
    fences: new Fences(document.text),
    dependencies: new Map(),
    collector: await openCollector(settings),
    batch: { blocks: [] },
    found: new Map(),
    ids: new Ids(tree, document),
    messages: new Messages(document, settings),
  }
  const edits = await editsIn(tree, pass)
  const { answers, checks = [] } = pass.collector?.close(pass.ids.ofDocument(), pass.batch.blocks) ?? {}
  if (answers && document.mayBeMdx) keepFromOverrides(answers, new Set())
  return {
    edits,
    answers,
    messages: pass.messages.all,
    dependencies: pass.dependencies,
    checks,
    known: await reviewBaseline(pass),
    showsErrors: pass.showsErrors,
  }
}

/** Warns of the entries that are no longer needed. That can be told only of a whole file. */
async function reviewBaseline({ document, collector, batch, found, messages }: Pass): Promise<Findings['known']> {
  const path = document.originOf ? undefined : (document.location ?? document.path)
  const review = path ? await collector?.review(path, batch.blocks) : undefined
  for (const { block, mistake } of review?.stale ?? []) {
    const its = found.get(block)
    if (its) messages.add(its, [mistake])
    else messages.addGeneral(mistake)
  }
  return review?.entries
}

/** A block whose rendering has begun. */
interface Started {
  find: Find
  /** The path of the file that it includes. */
  path?: string
  outcome: Promise<Outcome>
  /** It is only there for other fences to include. */
  isRemoved?: boolean
}

/** A server works on one block while we render another, and a compiler takes many in one call. */
const MOST_AT_ONCE = 128

async function editsIn(root: Parents, pass: Pass): Promise<Edit[]> {
  const edits: Edit[] = []
  const taken = new Set<Element>()
  const started: Started[] = []
  const read = (node: Element): FoundBlock | undefined => readBlock(node, pass.fences, pass.settings)

  async function finishStarted(): Promise<void> {
    for (const { find, path, outcome, isRemoved } of started.splice(0)) {
      const { parent, block, list, listParent } = find
      const { rendered, mistakes } = await outcome
      const errors = pass.messages.add(block, mistakes, path).filter((message) => message.fatal)
      if (pass.document.isDev && errors.length > 0) {
        edits.push({ parent, node: block.node, replacement: [...block.assets, errorBox(errors, block.source)] })
        for (const message of errors) message.fatal = false
        pass.showsErrors = true
        continue
      }
      if (isRemoved) edits.push({ parent, node: block.node, replacement: block.assets })
      if (!rendered) continue
      pass.messages.add(block, lostMeta(block, rendered, path !== undefined, pass.settings))
      if (!pass.document.isFeed) pass.collector?.add(rendered)
      fitIn(rendered, block, pass.document)
      edits.push({ parent, node: block.node, replacement: [...block.assets, rendered.figure] })
      if (!list || !rendered.takenList) continue
      await adoptList(list, rendered.takenList, async (body) => applyEdits({ edits: await editsIn(body, pass) }, body))
      taken.add(list.node)
      edits.push({ parent: listParent, node: list.node, replacement: [] })
    }
  }

  for (const find of blocksIn(root, { read, taken })) {
    started.push(await start(find, pass))
    // Where the walk goes next depends on whether the list is taken.
    const mayTakeList =
      find.list && (find.block.meta.file !== undefined || mayHaveNotes(find.block.source, pass.settings))
    if (mayTakeList || !usesTools(pass.settings) || started.length === MOST_AT_ONCE) await finishStarted()
  }
  await finishStarted()
  return edits
}

function fitIn({ figure, takenList }: Rendered, block: FoundBlock, { rewriteUrl, mayBeMdx, isFeed }: Document): void {
  keepAttributes(block, figure)
  // A feed has no stylesheet to hide them, and no script to work them.
  if (isFeed)
    figure.children = figure.children.filter(
      (node) => node.type !== 'element' || !classesOf(node).includes('codenotes-steps'),
    )
  figure.position = block.node.position
  if (rewriteUrl && !takenList) rewriteUrls(figure, rewriteUrl)
  if (mayBeMdx) keepFromOverrides(figure, new Set(takenList?.entries.map(({ body }) => body)))
}

/** Whether the block is left alone unless it has notes. */
function needsNotes({ lang, meta, hasOwnMarkup, isRecovered }: FoundBlock, settings: PluginSettings): boolean {
  const isUnnamed = !lang && !meta.raw && !settings.defaultLanguage
  const isAnothers = (settings.onlyAnnotated || isRecovered) && !toolsFor({ lang, meta }, settings)?.isOurs
  return isAnothers || isUnnamed || hasOwnMarkup || settings.excludeLangs.includes(lang?.toLowerCase() ?? '')
}

function idPrefixOf(block: FoundBlock, hasFile: boolean, { ids, settings }: Pass): string | undefined {
  if (hasFile || mayHaveNotes(block.source, settings)) return ids.prefixFor(block)
  return toolsFor({ lang: block.lang, meta: block.meta }, settings) || hasLabels(block.meta)
    ? ids.sparePrefixFor(block)
    : undefined
}

function addToBatch(found: FoundBlock, pass: Pass, rest: Partial<Block>): Block {
  const { source, lang, meta } = found
  const { originOf, location, path } = pass.document
  const block = { source, lang, meta, batch: pass.batch, document: originOf?.(found) ?? location ?? path, ...rest }
  pass.batch.blocks.push(block)
  pass.found.set(block, found)
  return block
}

/** A block that cannot be ours is still checked, if its code can be read. */
async function leaveAlone(found: FoundBlock, obstacle: string, pass: Pass): Promise<Outcome> {
  const { document, settings } = pass
  // Hand-written HTML may mean to show a definition. A built site, or another plugin's output, does not.
  const mayFail = !settings.lenient && (document.isBuilt === true || !found.pre.position)
  const untaken = untakenNotes(found, obstacle, mayFail)
  const tools = toolsFor({ lang: found.lang, meta: found.meta }, settings)
  if (!found.lang || !tools?.keepsPromises) return { mistakes: untaken }
  if (found.isUncertain) return { mistakes: [...untaken, uncheckedBecause(obstacle)] }
  applyDefaults(found.meta, settings.defaultMeta)
  const { mistakes } = await renderBlock(addToBatch(found, pass, { isLeftAlone: true }), settings)
  return { mistakes: [...untaken, ...mistakes] }
}

async function start(find: Find, pass: Pass): Promise<Started> {
  const { block, list } = find
  const { document, settings, ids } = pass
  const { meta } = block
  const obstacle = obstacleTo(block, document)
  if (obstacle) return { find, outcome: leaveAlone(block, obstacle, pass) }
  // Before the defaults, which have no say in which blocks are taken.
  const isAnothers = needsNotes(block, settings)
  applyDefaults(meta, settings.defaultMeta)
  if (settings.wraps) meta.wrap ??= true
  const base = document.base ?? dirname(document.originOf?.(block) ?? document.path ?? '.')
  const included = await includeFile(block, base, settings, pass.dependencies)
  const file = included?.file
  // What could not be included leaves a fence of definitions with nothing to mark.
  if (included && !file) meta.asWritten = true
  const earlier = [...ids.claim(block), ...(included?.mistakes ?? [])]
  const given = addToBatch(block, pass, {
    file,
    list: list && new Map([...list.items].map(([id, item]) => [id, contentOf(item)])),
    onlyAnnotated: !file && isAnothers,
    idPrefix: idPrefixOf(block, file !== undefined, pass),
  })
  if (isNamedPiece(given, settings))
    return { find, path: file?.path, outcome: Promise.resolve({ mistakes: earlier }), isRemoved: true }
  const outcome = renderBlock(given, settings).then(({ rendered, mistakes }) => ({
    rendered,
    mistakes: [...earlier, ...mistakes],
  }))
  // It may fail before its turn to be awaited.
  outcome.catch(() => {})
  return { find, path: file?.path, outcome }
}
