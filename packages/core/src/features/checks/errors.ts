/** What becomes of the errors that a server finds in the code. */

import type { CodeError, Position } from '../../../../toolchains/src/lsp/types.js'
import { error, FENCE, type Mistake, type Place } from '../../base/mistakes.js'
import { addNotes, isBlank, isOwn, isShown, type Line, type Listing, placeOn } from '../../format/listing.js'
import { countCodePoints } from '../../scan/tokens.js'
import type { Settings } from '../../settings/options.js'
import type { Popover } from '../../settings/popover.js'
import type { Diagnostics } from '../../settings/servers.js'
import type { Notations } from '../twoslash/notations.js'

/** An error on a line that someone wrote, from one offset of it up to another. */
export interface LineError extends Pick<CodeError, 'message' | 'code'> {
  line: Line
  start: number
  end: number
  place: Place
}

/** `lines` are those that the server was given. */
export function toLineError({ start, end, ...rest }: CodeError, lines: Line[]): LineError {
  // One that lies past the last word or in our wrapper, as a missing bracket does, goes on that word.
  const isWritten = (line: Line): boolean => line.origin !== 'added' && !isBlank(line)
  const at = lines[start.line]
  // What we add above the code, such as an import, is there for this fence.
  const above = lines.slice(0, start.line + 1).findLast(at?.origin === 'added' ? isOwnCode : isWritten)
  const line = (above ?? lines.find(isOwnCode) ?? lines[0]) as Line
  const offsetOf = (position: Position): number =>
    lines[position.line] === line ? position.character : above ? line.text.length : line.text.search(/\S|$/)
  const place = at && isOwn(at) ? placeOn(at, start.character) : placeOn(line, offsetOf(start))
  return { ...rest, line, start: offsetOf(start), end: offsetOf(end), place }
}

const isOwnCode = (line: Line): boolean => isOwn(line) && !isBlank(line)

function noteOf({ line, start, end, message, place }: LineError, popover: Popover): Parameters<typeof addNotes>[1][0] {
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

const ONLY_IN_TYPESCRIPT = /^80\d\d$/

/** Makes each error a note, a mistake or nothing. */
export function reportErrors(
  listing: Listing,
  errors: LineError[],
  { mode, notations }: { mode: Diagnostics; notations: Notations },
  { popover, lenient }: Settings,
  mistakes: Mistake[],
): void {
  const { shownErrors, ignoredErrors, ignoresCutErrors } = notations
  const notes = []
  for (const found of errors) {
    const { line, code = '', message, place } = found
    const isIn = (codes: string[] | 'all' = []): boolean => codes === 'all' || codes.includes(code)
    // An earlier fence reports its own.
    if (line.origin === 'earlier' || isIn(ignoredErrors) || (ignoresCutErrors && !isShown(line))) continue
    // One prelude serves TypeScript and JavaScript, and its types are wanted in both.
    if (line.origin === 'prelude' && ONLY_IN_TYPESCRIPT.test(code)) continue
    if (mode === 'throw' && !isIn(shownErrors)) {
      const unlisted = shownErrors && code ? ` If it is meant to show, add ${code} to \`@errors\`.` : ''
      const mistake =
        line.origin === 'prelude'
          ? {
              ...error('code-error', FENCE, `In line ${line.row} of the server's \`prelude\`: ${message}`),
              isShared: true,
            }
          : error('code-error', place, message + unlisted)
      // With `onError: 'warn'` the block keeps its notes and hovers.
      mistakes.push({ ...mistake, fatal: !lenient })
    } else if ((mode === 'show' || shownErrors) && isShown(line)) notes.push(noteOf(found, popover))
  }
  addNotes(listing, notes)
}
