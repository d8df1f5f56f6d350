/** `{"Why":3-4}`: the label becomes a note on those rows. */
import { FENCE, type Mistake, quote, warning } from '../../base/mistakes.js'
import { type Listing, numberOn } from '../../format/listing.js'
import { type AnchoredNote, wholeLines } from '../../format/ranges.js'
import type { Highlighted } from '../../render/pre.js'
import { type Meta, readRows } from '../../settings/meta.js'
import type { Settings } from '../../settings/options.js'

export const hasLabels = ({ items }: Meta): boolean => items.some(({ label }) => label)

/** Rows count as they are drawn, so these notes come after any transformer. */
export function labelNotes(
  listing: Listing,
  { lines }: Highlighted,
  { items }: Meta,
  { popover }: Settings,
  mistakes: Mistake[],
): AnchoredNote[] {
  const notes = items.flatMap(({ label, value = '' }): Omit<AnchoredNote, 'id'>[] => {
    if (!label?.trim()) return []
    const anchors = readRows(value)
      .map(([first, last]) => wholeLines(lines, Math.max(0, first - 1), last))
      .filter((anchor) => anchor.length > 0)
    if (anchors.length === 0) {
      mistakes.push(warning('missing-code', FENCE, `The label ${quote(label)} is not shown: its rows hold no code.`))
      return []
    }
    const content = { kind: 'text', text: label } as const
    return [
      { place: FENCE, target: { kind: 'lines', count: 1 }, content, title: undefined, popover, sites: [], anchors },
    ]
  })
  return numberOn(listing, notes)
}
