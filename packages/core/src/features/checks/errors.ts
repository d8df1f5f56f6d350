/** What becomes of the errors that a tool finds in the code. */

import { type CodeLine, isOwn } from '../../../../toolchains/src/languages/code.js'
import type { CodeError, Position } from '../../../../toolchains/src/lsp/types.js'
import { error, FENCE, type Mistake, type Place } from '../../base/mistakes.js'
import { addNotes, isShown, type Line, type Listing, placeOn } from '../../format/listing.js'
import { writtenOf } from '../../program/complete.js'
import { countCodePoints } from '../../scan/tokens.js'
import type { Popover } from '../../settings/popover.js'

/** An error on a line that someone wrote, from one offset of it up to another. */
export interface LineError extends Omit<CodeError, 'start' | 'end'> {
  line: CodeLine
  start: number
  end: number
  place: Place
}

/** As the author wrote it: in the program it may be blanked. */
export const writtenText = (line: CodeLine): string => writtenOf(line)?.line.text ?? line.text
const isWritten = (line: CodeLine): boolean => line.origin !== 'added' && writtenText(line).trim() !== ''
export const isOwnCode = (line: CodeLine): boolean => isOwn(line) && isWritten(line)
const ownLineOf = (line: CodeLine | undefined): Line | undefined =>
  line && isOwn(line) ? writtenOf(line)?.line : undefined

/** `lines` are those that the tool was given. */
export function toLineError({ start, end, ...rest }: CodeError, lines: CodeLine[]): LineError {
  const at = lines[start.line]
  if (rest.hasNoPlace)
    return { ...rest, line: (lines.find(isOwnCode) ?? lines[0]) as CodeLine, start: 0, end: Infinity, place: FENCE }
  // One that lies past the last word, as a missing bracket does, goes on that word. What we add is there for this fence.
  const above = lines.slice(0, start.line + 1).findLast(at?.origin === 'added' ? isOwnCode : isWritten)
  const line = (above ?? lines.find(isOwnCode) ?? lines[0]) as CodeLine
  const offsetOf = (position: Position): number =>
    lines[position.line] === line
      ? Math.max(0, position.character + (line.shift ?? 0))
      : above
        ? writtenText(line).length
        : writtenText(line).search(/\S|$/)
  const [own, nearest] = [ownLineOf(at), ownLineOf(line)]
  const place = own
    ? placeOn(own, Math.max(0, start.character + (at?.shift ?? 0)))
    : nearest
      ? placeOn(nearest, offsetOf(start))
      : FENCE
  return { ...rest, line, start: offsetOf(start), end: offsetOf(end), place }
}

function noteOf(
  line: Line,
  { start, end, message, place }: LineError,
  popover: Popover,
): Parameters<typeof addNotes>[1][0] {
  const text = line.text.trimEnd()
  const columnAt = (offset: number): number => countCodePoints(text.slice(0, offset))
  const first = Math.min(columnAt(start) + 1, countCodePoints(text))
  return {
    place,
    target: { kind: 'range', first, last: Math.max(first, columnAt(end)), place },
    content: { kind: 'text', text: message },
    title: undefined,
    popover: { ...popover, variant: 'danger' },
    sites: [{ line, place }],
  }
}

/** Nothing for an error on a line that readers do not see. */
export function shownLineOf({ line }: LineError): Line | undefined {
  const own = ownLineOf(line)
  return own && isShown(own) ? own : undefined
}

export function showErrors(listing: Listing, errors: LineError[], popover: Popover): void {
  const notes = errors.flatMap((found) => {
    const line = shownLineOf(found)
    return line ? noteOf(line, found, popover) : []
  })
  addNotes(listing, notes)
}

/** Such an error keeps no promise, and never enters the baseline. */
export const isOfSetUp = ({ line, mayBeTool }: LineError): boolean => line.origin === 'prelude' || mayBeTool === true

export function setUpMistake({ line, message, mayBeTool }: LineError): Mistake {
  if (mayBeTool)
    return error('code-error', FENCE, `${message}\nThe check says the same of an empty text, so it may be broken.`)
  return {
    ...error('code-error', FENCE, `In line ${line.row} of the server's \`prelude\`: ${message}`),
    isShared: true,
  }
}
