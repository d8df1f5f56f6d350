/** What becomes of the errors that a server finds in the code. */

import { type CodeLine, isOwn } from '../../../../toolchains/src/languages/code.js'
import type { FenceRules } from '../../../../toolchains/src/languages/language.js'
import type { CodeError, Position } from '../../../../toolchains/src/lsp/types.js'
import { error, FENCE, type Mistake, type Place } from '../../base/mistakes.js'
import { addNotes, isShown, type Line, type Listing, placeOn } from '../../format/listing.js'
import { writtenOf } from '../../program/complete.js'
import { countCodePoints } from '../../scan/tokens.js'
import type { Settings } from '../../settings/options.js'
import type { Popover } from '../../settings/popover.js'
import type { Diagnostics } from '../../settings/servers.js'

/** An error on a line that someone wrote, from one offset of it up to another. */
interface LineError extends Pick<CodeError, 'message' | 'code'> {
  line: CodeLine
  start: number
  end: number
  place: Place
}

export interface ErrorRules {
  mode: Diagnostics
  /** Each list holds the codes of errors. */
  tags: { shownErrors?: string[] | 'all'; ignoredErrors?: string[] | 'all'; ignoresCutErrors?: boolean }
  rules: FenceRules
}

/** As the author wrote it: in the program it may be blanked. */
const writtenText = (line: CodeLine): string => writtenOf(line)?.line.text ?? line.text
const isWritten = (line: CodeLine): boolean => line.origin !== 'added' && writtenText(line).trim() !== ''
const isOwnCode = (line: CodeLine): boolean => isOwn(line) && isWritten(line)
const ownLineOf = (line: CodeLine | undefined): Line | undefined =>
  line && isOwn(line) ? writtenOf(line)?.line : undefined

/** `lines` are those that the server was given. */
export function toLineError({ start, end, ...rest }: CodeError, lines: CodeLine[]): LineError {
  const at = lines[start.line]
  // One that lies past the last word, as a missing bracket does, goes on that word. What we add is there for this fence.
  const above = lines.slice(0, start.line + 1).findLast(at?.origin === 'added' ? isOwnCode : isWritten)
  const line = (above ?? lines.find(isOwnCode) ?? lines[0]) as CodeLine
  const offsetOf = (position: Position): number =>
    lines[position.line] === line
      ? position.character
      : above
        ? writtenText(line).length
        : writtenText(line).search(/\S|$/)
  const [own, nearest] = [ownLineOf(at), ownLineOf(line)]
  const place = own ? placeOn(own, start.character) : nearest ? placeOn(nearest, offsetOf(start)) : FENCE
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

/** Makes each error a note, a mistake or nothing. */
export function reportErrors(
  listing: Listing,
  errors: LineError[],
  { mode, tags }: ErrorRules,
  { popover, lenient }: Settings,
  mistakes: Mistake[],
): void {
  const { shownErrors, ignoredErrors, ignoresCutErrors } = tags
  const notes = []
  for (const found of errors) {
    const { line, code = '', message, place } = found
    const own = ownLineOf(line)
    const shown = own && isShown(own) ? own : undefined
    const isIn = (codes: string[] | 'all' = []): boolean => codes === 'all' || codes.includes(code)
    // An earlier fence reports its own.
    if (line.origin === 'earlier' || isIn(ignoredErrors) || (ignoresCutErrors && !shown)) continue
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
    } else if ((mode === 'show' || shownErrors) && shown) notes.push(noteOf(shown, found, popover))
  }
  addNotes(listing, notes)
}
