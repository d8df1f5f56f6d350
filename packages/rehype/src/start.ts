/** Hands a block of the tree to core, with its file, its list and its ids. */
import { dirname } from 'node:path'
import {
  applyDefaults,
  type Batch,
  type Block,
  type Collector,
  hasLabels,
  isNamedPiece,
  mayHaveNotes,
  type Outcome,
  renderBlock,
  toolsFor,
} from '../../core/src/index.js'
import type { Document } from './document.js'
import type { Ids } from './ids.js'
import { type Dependencies, includeFile } from './include/include.js'
import type { PluginSettings } from './options.js'
import type { FoundBlock } from './read/block.js'
import type { Fences } from './read/fences.js'
import { contentOf } from './read/list.js'
import type { Find } from './read/walk.js'
import type { Messages } from './report/messages.js'
import { obstacleTo, uncheckedBecause, untakenNotes } from './report/untaken.js'

/** What the blocks of one document share. */
export interface Pass {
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

/** A block whose rendering has begun. */
export interface Started {
  find: Find
  /** The path of the file that it includes. */
  path?: string
  outcome: Promise<Outcome>
  /** It is only there for other fences to include. */
  isRemoved?: boolean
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

export async function start(find: Find, pass: Pass): Promise<Started> {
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
