/** Wraps the text of notes. Where they overlap, each piece lists all the notes that cover it. */

import type { Element, ElementContent, Properties } from 'hast'
import { groupBy } from '../../../util/src/group.js'
import { element } from '../../../util/src/hast.js'
import { compareIds } from '../format/hooks/syntax.js'
import type { AnchoredNote } from '../format/ranges.js'
import type { Highlighted } from './pre.js'
import { splitAt } from './split.js'

export interface RenderedNote extends AnchoredNote {
  /** The id of the element that holds its content. */
  elementId: string
  body: ElementContent[]
}

/** The attributes of a piece that `notes` cover, and at which the anchors of `starting` begin. */
export type AnchorProperties = (notes: RenderedNote[], starting: RenderedNote[]) => Properties

/** Not a hyphen, which begins the ids that an author writes inside the note. */
export const titleId = ({ elementId }: RenderedNote): string => `${elementId}_title`

export const widthOfAnchor = ({ anchors }: RenderedNote): number =>
  (anchors[0] ?? []).reduce((sum, { first, last }) => sum + last.end - first.start, 0)

const describingIds = (note: RenderedNote): string[] =>
  note.title ? [titleId(note), note.elementId] : [note.elementId]

/** One tab stop for each anchor, on its first piece. */
export const clientAnchor: AnchorProperties = (_, starting) => {
  const usable = starting.filter((note) => note.popover.trigger !== 'manual')
  if (usable.length === 0) return {}
  return { tabIndex: 0, role: 'button', ariaExpanded: 'false', ariaDescribedBy: usable.flatMap(describingIds) }
}

export function wrapAnchors(
  { lineElements }: Highlighted,
  notes: RenderedNote[],
  propertiesOf: AnchorProperties,
): void {
  const edges = notes.flatMap((note) =>
    note.anchors.flatMap((anchor) =>
      anchor.flatMap(({ index, first, last }, step) => [
        { index, note, offset: first.start, opens: true, starts: step === 0 },
        { index, note, offset: last.end, opens: false, starts: false },
      ]),
    ),
  )
  for (const [index, onLine] of groupBy(edges, (edge) => edge.index)) {
    const line = lineElements[index] as Element
    const byOffset = groupBy(onLine, (edge) => edge.offset)
    const offsets = [...byOffset.keys()].sort((a, b) => a - b)
    const open = new Set<RenderedNote>()
    line.children = splitAt(line.children, offsets).flatMap((group, step) => {
      const here = byOffset.get(offsets[step - 1] as number) ?? []
      for (const { note, opens } of here) opens ? open.add(note) : open.delete(note)
      if (open.size === 0) return group
      const covering = [...open].sort((a, b) => compareIds(a.id, b.id))
      const starting = here.filter((edge) => edge.starts).map((edge) => edge.note)
      const properties: Properties = {
        dataNote: covering.map((note) => note.id).join(' '),
        ...propertiesOf(covering, starting),
      }
      return [element(properties.href ? 'a' : 'span', properties, group)]
    })
  }
}
