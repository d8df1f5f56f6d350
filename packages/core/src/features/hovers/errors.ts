/** What becomes of the errors that a server finds in the code. */
import type { Place } from '../../base/mistakes.js'
import { compareIds } from '../../format/hooks/syntax.js'
import { type HookedNote, isBlank, type Line, type Listing, placeOn } from '../../format/listing.js'
import { countCodePoints } from '../../scan/tokens.js'
import type { Popover } from '../../settings/popover.js'
import type { Name } from './names.js'
import type { CodeError, Position } from './servers/types.js'

/** A server that cannot resolve a name still answers, with `any` or `int`. `index` is that of the name's line. */
export function isCovered({ start, end }: Name, index: number, errors: CodeError[]): boolean {
  return errors.some(
    (fault) =>
      (fault.start.line < index || (fault.start.line === index && fault.start.character < end)) &&
      (fault.end.line > index || (fault.end.line === index && fault.end.character > start)),
  )
}

export function placeOfError({ lines }: Listing, { start }: CodeError): Place {
  return placeOn((lines[start.line] ?? lines.at(-1)) as Line, start.character)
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
