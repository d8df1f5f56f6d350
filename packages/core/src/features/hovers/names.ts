/** The tokens that a server may know something about. */

import type { Answer } from '../../../../toolchains/src/lsp/types.js'
import type { Line } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import { isName } from '../../scan/scopes.js'
import { toTokenLine } from '../../scan/tokens.js'
import type { Meaning } from '../definitions/destinations.js'

/** Offsets are into the line's whole text. */
export interface Stretch {
  line: Line
  start: number
  end: number
}

export interface Name extends Stretch {
  /** Of its first letter, which is where a server is asked. */
  letter: number
}

export interface AnsweredName extends Name {
  answer: Answer
  meaning?: Meaning
}

export function namesIn(line: Line): Name[] {
  const { text, tokens } = toTokenLine(line.scanned.spans)
  return tokens.flatMap(({ start, end }) => {
    const letter = text.slice(start, end).search(/(?<!\d)[\p{L}_$]/u)
    return letter >= 0 && isName(spanAt(line.scanned, start).scope) ? { line, start, end, letter: start + letter } : []
  })
}
