/** Renders every block of a tree, and says what to replace with what. The tree itself is only read. */

import type { Element, Parents } from 'hast'
import type { VFileMessage } from 'vfile-message'
import {
  type BaselineEntry,
  type Check,
  mayHaveNotes,
  openCollector,
  type Rendered,
  usesTools,
} from '../../core/src/index.js'
import { classesOf } from '../../util/src/hast.js'
import type { Document } from './document.js'
import { Ids } from './ids.js'
import type { Dependencies } from './include/include.js'
import type { PluginSettings } from './options.js'
import { type FoundBlock, readBlock } from './read/block.js'
import { Fences } from './read/fences.js'
import { blocksIn } from './read/walk.js'
import { lostMeta } from './report/lost-meta.js'
import { Messages } from './report/messages.js'
import { errorBox } from './report/on-page.js'
import { type Pass, type Started, start } from './start.js'
import { adoptList } from './write/adopt.js'
import { keepAttributes } from './write/attributes.js'
import { applyEdits, type Changes, type Edit } from './write/edits.js'
import { keepFromOverrides } from './write/mdx.js'
import { rewriteUrls } from './write/urls.js'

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
