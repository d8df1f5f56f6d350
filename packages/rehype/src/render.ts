/** Renders every block of a tree, and says what to replace with what. The tree itself is only read. */

import { dirname } from 'node:path'
import type { Element, Parents } from 'hast'
import type { VFileMessage } from 'vfile-message'
import {
  applyDefaults,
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
  serverFor,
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
import { obstacleTo, untakenNotes } from './report/untaken.js'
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
  showsErrors?: boolean
}

export interface Findings {
  messages: VFileMessage[]
  dependencies: Dependencies
  /** One for each example, where `hovers` is set. */
  checks: Check[]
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
    showsErrors: pass.showsErrors,
  }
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

/** A server works on one block while we render another. More of them would only hold memory. */
const MOST_AT_ONCE = 32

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
    if (find.list || !pass.settings.hovers || started.length === MOST_AT_ONCE) await finishStarted()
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
  const isAnothers = (settings.onlyAnnotated || isRecovered) && !serverFor(lang, meta, settings)
  return isAnothers || isUnnamed || hasOwnMarkup || settings.excludeLangs.includes(lang?.toLowerCase() ?? '')
}

function idPrefixOf(block: FoundBlock, hasFile: boolean, { ids, settings }: Pass): string | undefined {
  if (hasFile || mayHaveNotes(block.source, settings)) return ids.prefixFor(block)
  return serverFor(block.lang, block.meta, settings) || hasLabels(block.meta) ? ids.sparePrefixFor(block) : undefined
}

async function start(find: Find, pass: Pass): Promise<Started> {
  const { block, list } = find
  const { document, settings, ids } = pass
  const { source, meta } = block
  const obstacle = obstacleTo(block, document)
  if (obstacle) {
    // Hand-written HTML may mean to show a definition. A built site, or another plugin's output, does not.
    const mayFail = !settings.lenient && (document.isBuilt === true || !block.pre.position)
    return { find, outcome: Promise.resolve({ mistakes: untakenNotes(block, obstacle, mayFail) }) }
  }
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
  const given: Block = {
    source,
    lang: block.lang,
    meta,
    file,
    batch: pass.batch,
    list: list && new Map([...list.items].map(([id, item]) => [id, contentOf(item)])),
    onlyAnnotated: !file && isAnothers,
    idPrefix: idPrefixOf(block, file !== undefined, pass),
  }
  pass.batch.blocks.push(given)
  if (isNamedPiece(block.lang, meta, settings))
    return { find, path: file?.path, outcome: Promise.resolve({ mistakes: earlier }), isRemoved: true }
  const outcome = renderBlock(given, settings).then(({ rendered, mistakes }) => ({
    rendered,
    mistakes: [...earlier, ...mistakes],
  }))
  // It may fail before its turn to be awaited.
  outcome.catch(() => {})
  return { find, path: file?.path, outcome }
}
