/** What becomes of the errors that a server finds in the code. */
import type { Place } from '../../base/mistakes.js'
import { compareIds } from '../../format/hooks/syntax.js'
import { type HookedNote, isBlank, type Line, type Listing, placeOn } from '../../format/listing.js'
import { countCodePoints } from '../../scan/tokens.js'
import type { Popover } from '../../settings/popover.js'
import type { CodeError, Position } from './servers/types.js'

export function placeOfError({ lines }: Listing, { start }: CodeError): Place {
  const line = lines[start.line]
  if (line && line.origin !== 'added') return placeOn(line, start.character)
  // It lies in what we have put around the code, as when a bracket is never closed.
  const isWritten = ({ origin }: Line): boolean => origin !== 'added'
  return placeOn((lines.slice(0, start.line).findLast(isWritten) ?? lines.find(isWritten)) as Line)
}

/** Numbered on from the author's own. */
export function errorNotes(errors: CodeError[], listing: Listing, popover: Popover): HookedNote[] {
  const { lines, notes } = listing
  const highest =
    notes
      .map(({ id }) => id)
      .sort(compareIds)
      .at(-1) ?? '0'
  return errors.map((fault, count) => {
    const { start, end, message } = fault
    // One that lies past the last word, as a missing bracket does, goes on that word.
    const index = lines.findLastIndex((line, at) => at <= start.line && !isBlank(line))
    const text = lines[index]?.text.trimEnd() ?? ''
    const columnOf = ({ line, character }: Position): number =>
      countCodePoints(line === index ? text.slice(0, character) : text)
    const first = Math.min(columnOf(start) + 1, countCodePoints(text))
    const place = placeOfError(listing, fault)
    return {
      id: String(BigInt(highest) + BigInt(count + 1)),
      place,
      target: { kind: 'range', first, last: Math.max(first, columnOf(end)), place },
      content: { kind: 'text', text: message },
      title: undefined,
      popover: { ...popover, variant: 'danger' },
      sites: [{ line: lines[Math.max(0, index)], place }],
    }
  })
}
