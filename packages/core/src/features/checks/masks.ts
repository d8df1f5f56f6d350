/** Hidden code above a fence can keep a server from checking the fence, and the server does not say so. */

import type { CodeError } from '../../../../toolchains/src/lsp/types.js'
import { addedLine, isBlank, isOwn, type Line, type Listing } from '../../format/listing.js'

/** Wrong under three rules, since a project may turn any one off. */
const PROBE = 'len(1); "".nothing; _probe: int = ""'

const isProbe = (line: Line | undefined): boolean => line?.origin === 'added' && line.text === PROBE

/** Python's checkers pass over code that is never reached, as after a `raise`. Then they miss this line too. */
export function addProbe(listing: Listing): void {
  const { lines } = listing
  const hasContext = lines.some(({ origin }) => origin === 'earlier' || origin === 'prelude')
  const first = lines.find((line) => isOwn(line) && !isBlank(line) && !line.text.startsWith('#'))
  // A fence may go on with a statement that the last one began.
  if (!hasContext || !first || /^(?:\s|(?:else|elif|except|finally)\b)/.test(first.text)) return
  listing.lines = lines.toSpliced(lines.findIndex(isOwn), 0, addedLine(PROBE))
}

/** The errors that are the author's, and why there may be more. */
export function unmask(all: CodeError[], lines: Line[]): { errors: CodeError[]; mask: string | undefined } {
  const errors = all.filter(({ start }) => !isProbe(lines[start.line]))
  if (lines.some(isProbe) && errors.length === all.length)
    return { errors, mask: 'it is never reached: the code that it continues raises, exits or loops for ever' }
  const isUnparsed = errors.some(({ start, isSyntax }) => isSyntax && lines[start.line]?.origin === 'earlier')
  return { errors, mask: isUnparsed ? 'the fence that it continues has a syntax error' : undefined }
}
