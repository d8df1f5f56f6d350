/** What a line says, if it is one comment that may be a notation. */
import type { Line } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import { isComment } from '../../scan/scopes.js'

const COMMENT = /^\s*(?:\{?\/\*+|<!--|\(\*|\/\/+|#+|--(?!-cut)|;+|%+|['!]|REM )\s*(?<says>.*)/i
const CLOSER = /\s*(?:\*+\/\}?|-->|\*\))$/

export function commentText({ text, scanned }: Line): string {
  const isCandidate = text.length < 1000 && /---cut|[@^]/.test(text)
  const says = isCandidate ? COMMENT.exec(text.trimEnd())?.groups?.says : undefined
  return says && isComment(spanAt(scanned, text.indexOf(says)).scope) ? says.replace(CLOSER, '') : ''
}

/** What ends the line's comment, if anything. */
export const closerOf = ({ text }: Line): string => CLOSER.exec(text.trimEnd())?.[0] ?? ''
