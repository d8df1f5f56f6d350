/** `@log:` and its kin become notes, and `^^^` a mark, or a note if words follow it. */
import { type Mistake, warning } from '../../base/mistakes.js'
import { addNotes, isShown, type Listing, placeOn } from '../../format/listing.js'
import { countCodePoints } from '../../scan/tokens.js'
import type { Popover } from '../../settings/popover.js'
import type { Pointer } from './parse.js'

export function addRemarks(listing: Listing, remarks: Pointer[], popover: Popover, mistakes: Mistake[]): void {
  const notes: Parameters<typeof addNotes>[1] = []
  for (const { line, target, span, text, variant } of remarks) {
    const place = placeOn(line, span?.[0])
    if (span && !(target && isShown(target) && target.text.slice(...span).trim())) {
      mistakes.push(warning('twoslash-notation', place, 'No code stands above this `^`, so it marks nothing.'))
    } else if (text) {
      const columnAt = (offset: number): number => countCodePoints(target?.text.slice(0, offset) ?? '')
      notes.push({
        place,
        target: span
          ? { kind: 'range', first: columnAt(span[0]) + 1, last: columnAt(span[1]), place }
          : { kind: 'lines', count: 1 },
        content: { kind: 'text', text },
        title: undefined,
        popover: { ...popover, variant: variant ?? popover.variant },
        // With no code above it, it is about the code below.
        sites: [{ line: target ?? line, place }],
      })
    } else if (span && target) target.marks = [...(target.marks ?? []), { tag: 'mark', start: span[0], end: span[1] }]
  }
  addNotes(listing, notes)
  listing.showsNotes = remarks.length > 0
}
