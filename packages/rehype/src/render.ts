/** Renders every block of a tree, and says what to replace with what. The tree itself is only read. */
import type { Element, Parents } from 'hast'
import type { VFileMessage } from 'vfile-message'
import { mayHaveNotes, type Rendered, renderBlock } from '../../core/src/index.js'
import type { Document } from './document.js'
import { Ids } from './ids.js'
import type { PluginSettings } from './options.js'
import type { FoundBlock } from './read/block.js'
import { contentOf } from './read/list.js'
import { blocksIn, type Find } from './read/walk.js'
import { Messages } from './report/messages.js'
import { adoptList } from './write/adopt.js'
import { keepAttributes } from './write/attributes.js'
import { applyEdits, type Edit } from './write/edits.js'

/** What the blocks of one document share. */
interface Pass {
  document: Document
  settings: PluginSettings
  ids: Ids
  messages: Messages
}

export async function findEdits(
  tree: Parents,
  document: Document,
  settings: PluginSettings,
): Promise<{ edits: Edit[]; messages: VFileMessage[] }> {
  const pass = { document, settings, ids: new Ids(tree, document), messages: new Messages(document, settings) }
  return { edits: await editsIn(tree, pass), messages: pass.messages.all }
}

async function editsIn(root: Parents, pass: Pass): Promise<Edit[]> {
  const edits: Edit[] = []
  const taken = new Set<Element>()
  for (const find of blocksIn(root, pass.document.text, taken)) {
    const { parent, block, list } = find
    const rendered = await render(find, pass)
    if (!rendered) continue
    edits.push({ parent, node: block.node, figure: rendered.figure })
    if (!list || !rendered.takenList) continue
    await adoptList(list, rendered.takenList, async (body) => applyEdits(await editsIn(body, pass)))
    taken.add(list.node)
    edits.push({ parent, node: list.node })
  }
  return edits
}

function needsNotes({ lang, meta, hasOwnMarkup }: FoundBlock, settings: PluginSettings): boolean {
  const isUnnamed = !lang && !meta.raw && !settings.defaultLanguage
  return (
    settings.onlyAnnotated || isUnnamed || hasOwnMarkup || settings.excludeLangs.includes(lang?.toLowerCase() ?? '')
  )
}

async function render({ block, list }: Find, { settings, ids, messages }: Pass): Promise<Rendered | undefined> {
  const { source, lang, meta } = block
  messages.add(block, ids.claim(block))
  const { rendered, mistakes } = await renderBlock(
    {
      source,
      lang,
      meta,
      list: list && new Map([...list.items].map(([id, item]) => [id, contentOf(item)])),
      onlyAnnotated: needsNotes(block, settings),
      idPrefix: mayHaveNotes(source) ? ids.prefixFor(block) : undefined,
    },
    settings,
  )
  messages.add(block, mistakes)
  if (rendered) {
    keepAttributes(block, rendered.figure)
    rendered.figure.position = block.node.position
  }
  return rendered
}
