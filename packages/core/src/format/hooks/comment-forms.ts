/** Comment marks common to many languages, for text whose grammar cannot tell. */

const PAIRS = new Map([
  ['*/}', '{/*'],
  ['*/', '/*'],
  ['-->', '<!--'],
  ['*)', '(*'],
  ['#}', '{#'],
  ['-}', '{-'],
  ['#>', '<#'],
])
const PAIRED_MARKS = new Set([...PAIRS].flat())
const LINE_MARK = /#+|\/\/+|--|;+|%+|!|REM|rem/.source
/** A mark that touches the code before it has to be unmistakable: not `i--`, `a#` or `https://`. */
const ENDS_IN_LINE_MARK = new RegExp(`(?<=^|\\s)(?:${LINE_MARK})$|(?<=[;,)\\]}])(?:#|//)$`)
const WHOLE_MARK = new RegExp(`^(?:${LINE_MARK}|/?\\*+/?)$`)
/** No mark is longer, and it keeps the search short on a long line. */
const LONGEST_MARK = 12

/** Comment marks that are words. Grammars seldom tell them from the comment's text. */
export const WORD_MARK = /^(?:@?rem|dnl|btw|nb\.|@?c|@comment|=begin|=end|=cut|=pod)(?=\s|$)/i

export function isCommonMark(text: string): boolean {
  return PAIRED_MARKS.has(text) || WHOLE_MARK.test(text)
}

export function isCommonPair(opener: string, closer: string): boolean {
  return PAIRS.get(closer) === opener.replace(/\*+$/, '*')
}

/** Offsets in a line of a comment that ends it and holds only hooks. */
export interface HooksOnlyComment {
  start: number
  bodyStart: number
  bodyEnd: number
  end: number
}

export function trailingHooksComment(line: string): HooksOnlyComment | undefined {
  const text = line.trimEnd()
  const closer = [...PAIRS.keys()].find((mark) => text.endsWith(mark)) ?? ''
  const bodyEnd = text.length - closer.length
  let bodyStart = bodyEnd
  while (bodyStart > 0 && /[\s\d@]/.test(text[bodyStart - 1] as string)) bodyStart--
  const words = text.slice(bodyStart, bodyEnd).trim().split(/\s+/)
  if (!words.every((word) => /^@\d+$/.test(word))) return undefined
  const before = text.slice(Math.max(0, bodyStart - LONGEST_MARK), bodyStart)
  const opener = closer ? PAIRS.get(closer) : ENDS_IN_LINE_MARK.exec(before)?.[0]
  if (!opener || !before.endsWith(opener)) return undefined
  return { start: bodyStart - opener.length, bodyStart, bodyEnd, end: closer ? text.length : line.length }
}
