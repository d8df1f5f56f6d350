/** Python needs no wrapper. What it needs is care where a fence follows other code. */
import { addedLine, type CodeLine, hoist, isOwn } from '../code.js'

/** Wrong under three rules, since a project may turn any one off. */
export const KNOWN_ERROR = 'len(1); "".nothing; _probe: int = ""'

const FUTURE = /^from __future__ import [^(\\]*$/
const NEVER_REACHED = 'it is never reached: the code that it continues raises, exits or loops for ever'

/** Checkers pass over code that is never reached, as after a `raise`. Then they miss the known error above it too. */
function withProbe(lines: CodeLine[]): CodeLine[] {
  const first = lines.find((line) => isOwn(line) && line.text.trim() && !line.text.startsWith('#'))
  // A fence may go on with a statement that the last one began.
  if (lines.every(isOwn) || !first || /^(?:\s|(?:else|elif|except|finally)\b)/.test(first.text)) return lines
  return lines.toSpliced(lines.findIndex(isOwn), 0, { ...addedLine(KNOWN_ERROR), probe: NEVER_REACHED })
}

export function complete(lines: CodeLine[]): CodeLine[] {
  return withProbe(hoist(lines, (section) => section.filter(({ text }) => FUTURE.test(text))))
}
