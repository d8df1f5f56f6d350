/** Renders every block of a tree, and says what to replace with what. The tree itself is only read. */
import { isAbsolute, relative } from 'node:path'
import type { Element, ElementContent, Nodes, Parents, RootContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import type { VFileMessage } from 'vfile-message'
import {
  classesOf,
  descendants,
  FENCE,
  generatedId,
  type Mistake,
  mayHaveNotes,
  type Place,
  type Rendered,
  renderBlock,
  toMessage,
  warning,
} from '../../core/src/index.js'
import { keepAttributes, merge } from './attributes.js'
import { contentOf, type FoundList, listAfter } from './list.js'
import type { PluginSettings } from './options.js'
import { fenceMeta, findInFile, locateIn } from './place.js'
import { markProse } from './prose.js'
import { type FoundBlock, readBlock } from './read.js'

export interface Edit {
  parent: Parents
  node: Element
  /** Missing for a list whose items became notes. */
  figure?: Element
}

export interface Document {
  /** What the tree was parsed from, if known. */
  text: string
  /** The file, for messages. */
  path?: string
  /** Tells its ids from those of a document with the same text. Defaults to the path. */
  identity?: string
  /** For a tree that was not parsed from the author's file. */
  locate?: (block: FoundBlock, place: Place) => { path?: string; place?: Place }
}

/** Their content is not markup, or not shown. */
const OPAQUE = new Set(['script', 'style', 'textarea', 'template', 'svg'])
const settingsReported = new WeakSet<PluginSettings>()

export async function findEdits(
  tree: Parents,
  document: Document,
  settings: PluginSettings,
): Promise<{ edits: Edit[]; messages: VFileMessage[] }> {
  const { path, text } = document
  const messages = settingsReported.has(settings)
    ? []
    : settings.warnings.map((mistake) => toMessage(mistake, undefined, path))
  settingsReported.add(settings)
  const byPosition = locateIn(text, path)
  const locate: NonNullable<Document['locate']> =
    document.locate ??
    ((block, place) => ({ path, place: byPosition(block, place) ?? findInFile(path, block.source, place) }))
  const prefixes = new Set<string>()
  const blockIds = new Set<string | undefined>()
  let salt: string | undefined

  function idPrefix(block: FoundBlock): string {
    const identity = document.identity ?? (path && isAbsolute(path) ? relative('.', path) : path)?.replaceAll('\\', '/')
    salt ??= generatedId(`${identity} ${(text || textOf(tree)).replace(/\s+/g, '')}`)
    const own = block.meta.id ?? block.path.find((step) => step.properties.id)?.properties.id?.toString()
    const prefix = own && !prefixes.has(own) ? own : `${salt}-${prefixes.size + 1}`
    prefixes.add(prefix)
    return prefix
  }

  async function render(block: FoundBlock, list: FoundList | undefined): Promise<Rendered | undefined> {
    const { source, lang, meta } = block
    const report = (mistake: Mistake): void => {
      const found = locate(block, mistake)
      messages.push(toMessage(mistake, found.place, found.path))
    }
    if (meta.id && blockIds.has(meta.id)) {
      report(
        warning(
          'duplicate-block-id',
          FENCE,
          `An earlier block has the id \`${meta.id}\`, so this one gets none. Choose another.`,
        ),
      )
      meta.id = undefined
    }
    blockIds.add(meta.id)
    const isUnnamed = !lang && !meta.raw && !settings.defaultLanguage
    const onlyAnnotated =
      settings.onlyAnnotated ||
      isUnnamed ||
      block.hasOwnMarkup ||
      settings.excludeLangs.includes(lang?.toLowerCase() ?? '')
    const items = list && new Map([...list.items].map(([id, item]) => [id, contentOf(item)]))
    const { rendered, mistakes } = await renderBlock(
      { source, lang, meta, list: items, onlyAnnotated, idPrefix: mayHaveNotes(source) ? idPrefix(block) : undefined },
      settings,
    )
    mistakes.forEach(report)
    if (!rendered) return undefined
    keepAttributes(block, rendered.figure)
    rendered.figure.position = block.node.position
    if (list && rendered.tookList) await adoptList(list, rendered.figure)
    return rendered
  }

  /** Gives the notes their own copies of the items, in which blocks are rendered in turn. */
  async function adoptList(list: FoundList, figure: Element): Promise<void> {
    const notes = (figure.children.at(-1) as Element).children[1] as Element
    if (list.node.properties.id) notes.properties.id = list.node.properties.id
    for (const entry of notes.children as Element[]) {
      const body = descendants(entry).find((node) => node.properties.dataNoteBody) as Element
      const item = list.items.get(String(body.properties.dataNoteBody)) as Element
      merge(item, entry, classesOf(item), true)
      body.children = body.children.map(copy)
      applyEdits(await walk(body, []))
      markProse(body)
    }
  }

  async function walk(parent: Parents, edits: Edit[]): Promise<Edit[]> {
    const siblings: readonly RootContent[] = parent.children
    let taken: Element | undefined
    for (const [index, node] of siblings.entries()) {
      if (node === taken || !('children' in node)) continue
      if (node.type === 'element' && (OPAQUE.has(node.tagName) || isRendered(node))) continue
      const block = node.type === 'element' ? readBlock(node, (pre) => fenceMeta(text, pre)) : undefined
      if (!block) {
        await walk(node, edits)
        continue
      }
      // Coloured by another tool in a language that we cannot know.
      if (block.isHighlighted && !block.lang) continue
      const list = listAfter(siblings, index)
      const rendered = await render(block, list)
      if (rendered) edits.push({ parent, node: block.node, figure: rendered.figure })
      taken = rendered?.tookList ? list?.node : undefined
      if (taken) edits.push({ parent, node: taken })
    }
    return edits
  }

  return { edits: await walk(tree, []), messages }
}

export function isRendered(node: Element): boolean {
  return node.tagName === 'figure' && 'dataLang' in node.properties && classesOf(node).includes('codenotes')
}

function copy<T extends Nodes>(node: T): T {
  return 'children' in node ? { ...node, children: node.children.map(copy) } : { ...node }
}

export function applyEdits(edits: Edit[]): void {
  const replacements = new Map<RootContent, Element | undefined>(edits.map(({ node, figure }) => [node, figure]))
  for (const parent of new Set(edits.map((edit) => edit.parent))) {
    parent.children = parent.children.flatMap((node) =>
      replacements.has(node) ? (replacements.get(node) ?? []) : node,
    ) as ElementContent[]
  }
}
