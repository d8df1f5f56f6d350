/** Which tokens a server is asked about. */
import { isShown, type Line } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import type { Name } from '../../program/analyse.js'
import type { Example } from '../../program/example.js'
import { isName } from '../../scan/scopes.js'
import { toTokenLine } from '../../scan/tokens.js'

function namesOn(line: Line): Name[] {
  const { text, tokens } = toTokenLine(line.scanned.spans)
  return tokens.flatMap(({ start, end }) => {
    const letter = text.slice(start, end).search(/(?<!\d)[\p{L}_$]/u)
    return letter >= 0 && isName(spanAt(line.scanned, start).scope) ? { line, start, end, letter: start + letter } : []
  })
}

/** The tokens that a server may know something about. */
export function namesIn({ listing, tools }: Example): Name[] {
  return tools.hasHovers ? listing.lines.filter(isShown).flatMap(namesOn) : []
}
