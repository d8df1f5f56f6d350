/** Moves what a list held, beyond its items' content, into the notes that it became. */
import type { Element, Nodes } from 'hast'
import type { NoteList } from '../../../core/src/index.js'
import { classesOf } from '../../../util/src/hast.js'
import type { FoundList } from '../read/list.js'
import { merge } from './attributes.js'
import { markProse } from './prose.js'

function copy<T extends Nodes>(node: T): T {
  return 'children' in node ? { ...node, children: node.children.map(copy) } : { ...node }
}

/** Each note gets a copy of its item, in which `renderInside` may then replace blocks. */
export async function adoptList(
  found: FoundList,
  { list, entries }: NoteList,
  renderInside: (body: Element) => Promise<void>,
): Promise<void> {
  if (found.node.properties.id) list.properties.id = found.node.properties.id
  for (const { id, entry, body } of entries) {
    const item = found.items.get(id) as Element
    merge(item, entry, classesOf(item), true)
    body.children = body.children.map(copy)
    await renderInside(body)
    markProse(body)
  }
}
