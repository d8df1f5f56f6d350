/** `diff-js` and the like: a diff's marks, and a language's colours after them. */
import type { ScannedLine, Scanner, Scope } from './types.js'

const MARK: Scope = { stack: ['source.diff'], style: '' }
/** File names, and the start of a hunk. */
const HEADER = /^(?:(?:---|\+\+\+) (?:[ab]\/|\/dev\/null)|@@ -\d)/

export function diffMarkOf(line: string): '+' | '-' | ' ' | '' {
  const first = line[0]
  return (first === '+' || first === '-' || first === ' ') && !HEADER.test(line) ? first : ''
}

export const isDiffHeader = (line: string): boolean => HEADER.test(line)

const OF_GIT = /^(?:diff --git |index \w+\.\.|\\ No newline|@@|\.\.\.$)/

/** It tells of the diff, and is no line of the code. */
export const isDiffAside = (line: string): boolean => HEADER.test(line) || OF_GIT.test(line)

/** Expressive Code's users put no space before a line that stays. Then the space that one starts with is its own. */
export const hasMarkColumn = (lines: string[]): boolean =>
  lines.every((line) => !line || diffMarkOf(line) || isDiffAside(line))

/** The old and the new code are scanned apart, so that a string or comment opened in both is opened once. */
export function diffScanner(scan: Scanner): Scanner {
  return async (lines) => {
    const marks = lines.map(diffMarkOf)
    const side = (without: string): string[] =>
      lines.map((line, row) => (marks[row] === without || HEADER.test(line) ? '' : line.slice(marks[row]?.length)))
    const after = await scan(side('-'))
    const before = marks.includes('-') ? await scan(side('+')) : after
    return {
      frame: after.frame,
      lines: lines.map((line, row) => {
        const { spans, inComment } = (marks[row] === '-' ? before : after).lines[row] as ScannedLine
        const text = HEADER.test(line) ? line : marks[row]
        return { spans: text ? [{ text, scope: MARK }, ...spans] : spans, inComment }
      }),
    }
  }
}
