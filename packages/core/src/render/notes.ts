/** Gives each note its id and its body. */
import { generatedId } from '../../../util/src/hash.js'
import type { Mistake } from '../base/mistakes.js'
import type { Block } from '../format/block.js'
import { compareIds } from '../format/hooks/syntax.js'
import { isShown, type Listing, shownIndexer, shownText } from '../format/listing.js'
import type { AnchoredNote } from '../format/ranges.js'
import type { Settings } from '../settings/options.js'
import type { RenderedNote } from './anchors.js'
import { renderBody } from './bodies.js'

/** Ids depend on no other part of the meta, so that new parts leave links to notes good. */
const IN_ID = new Set(['raw', 'highlights', 'asWritten', 'title', 'id', 'firstLine'])

/** For a block that was given no id: a digest of what it shows. */
export function idOfBlock({ lang, meta }: Block, listing: Listing): string {
  const { notes } = listing
  const lines = listing.lines.filter(isShown).map(shownText)
  const indexOf = shownIndexer(listing)
  const known = Object.fromEntries(Object.entries(meta).filter(([key]) => IN_ID.has(key)))
  const hooked = notes.map(({ sites, ...note }) => ({ ...note, indexes: sites.map((site) => indexOf(site.line)) }))
  return generatedId(
    JSON.stringify([lang, known, lines, hooked], (key, value) => (key === 'place' ? undefined : value)),
  )
}

export async function renderNotes(
  anchored: AnchoredNote[],
  idPrefix: () => string,
  settings: Settings,
  mistakes: Mistake[],
): Promise<RenderedNote[]> {
  const notes: RenderedNote[] = []
  const prefix = anchored.length > 0 ? idPrefix() : ''
  for (const note of anchored) {
    const elementId = `${prefix}-${note.id}`
    notes.push({ elementId, body: await renderBody(note, elementId, settings, mistakes), ...note })
  }
  return notes.sort((a, b) => compareIds(a.id, b.id))
}
