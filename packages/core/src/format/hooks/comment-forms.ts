/** Comment marks common to many languages, for text whose grammar cannot tell. */
import type { HookSyntax } from './syntax.js'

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
const TOUCHING_MARK = /(?<=[;,)\]}\\]|^[-+])(?:#|\/\/)/.source
const ENDS_IN_LINE_MARK = new RegExp(`(?:(?<=^|\\s)(?:${LINE_MARK})|${TOUCHING_MARK})$`)
const WHOLE_MARK = new RegExp(`^(?:${LINE_MARK}|/?\\*+/?)$`)
/** The marks that start a comment with words in it. The others are too common in code and prose. */
const PROSE_MARK = new RegExp(`(?:(?<=^|\\s)(?:#+|//+|--|/\\*+|<!--)|${TOUCHING_MARK})(?=\\s)`, 'g')
/** No mark is longer, and it keeps the search short on a long line. */
const LONGEST_MARK = 12

/** Comments that need a shell of code around them, which is of no use without them. Each is an opener and a closer. */
const SHELLS: [RegExp, RegExp][] = [
  // Go templates, as in Helm.
  [/\{\{-? ?\/\*/g, /\*\/ ?-?\}\}/g],
  // Liquid.
  [/\{%-?\s*#/g, /-?%\}/g],
  // A shell's command that is only a comment.
  [/(?<=^|\s)`#/g, /`/g],
  // ERB, EJS and PHP.
  [/(?:<%-?|<\?php)\s*\/\*/g, /\*\/\s*(?:-?%>|\?>)/g],
  [/(?:<%-?|<\?php)\s+(?:#|\/\/)/g, /-?%>|\?>/g],
]

/** Comment marks that are words. Grammars seldom tell them from the comment's text. */
export const WORD_MARK = /^(?:@?rem|dnl|btw|nb\.|@?c|@comment|=begin|=end|=cut|=pod)(?=\s|$)/i

export function isCommonMark(text: string): boolean {
  return PAIRED_MARKS.has(text) || WHOLE_MARK.test(text)
}

export function isCommonPair(opener: string, closer: string): boolean {
  return PAIRS.get(closer) === opener.replace(/\*+$/, '*')
}

/** Offsets in a line. The body is what lies between the marks. */
export interface Bounds {
  start: number
  bodyStart: number
  bodyEnd: number
  end: number
}

/** A comment that ends the line and holds only hooks. */
export function trailingHooksComment(line: string, syntax: HookSyntax): Bounds | undefined {
  const text = line.trimEnd()
  const closer = [...PAIRS.keys()].find((mark) => text.endsWith(mark)) ?? ''
  // `<!--- --->` is a comment with longer marks.
  const padding = closer === '-->' ? (/-*$/.exec(text.slice(-LONGEST_MARK, -closer.length))?.[0].length ?? 0) : 0
  const bodyEnd = text.length - closer.length - padding
  let first = bodyEnd
  for (const { start, end } of syntax.endingWords(text, 0, bodyEnd).reverse()) {
    if (text.slice(end, first).trim()) break
    first = start
  }
  if (first === bodyEnd) return undefined
  const bodyStart = text.slice(0, first).trimEnd().length
  const before = text.slice(Math.max(0, bodyStart - LONGEST_MARK), bodyStart)
  const opener =
    closer === '-->' ? /<!--+$/.exec(before)?.[0] : closer ? PAIRS.get(closer) : ENDS_IN_LINE_MARK.exec(before)?.[0]
  if (!opener || !before.endsWith(opener)) return undefined
  return { start: bodyStart - opener.length, bodyStart, bodyEnd, end: closer ? text.length : line.length }
}

/** What would be the line's comment in most languages. `isQuoted` says which offsets cannot start one. */
export function proseComment(line: string, isQuoted: (offset: number) => boolean): Bounds | undefined {
  for (const { 0: opener, index: start } of line.matchAll(PROSE_MARK)) {
    if (isQuoted(start)) continue
    const bodyStart = start + opener.length
    const closer = opener === '<!--' ? '-->' : opener.includes('*') ? '*/' : ''
    const bodyEnd = closer ? line.indexOf(closer, bodyStart) : line.length
    return bodyEnd < 0 ? undefined : { start, bodyStart, bodyEnd, end: bodyEnd + closer.length }
  }
  return undefined
}

/** The comments anywhere in the line that stand in a shell, with that shell. */
export function shelledComments(line: string): Bounds[] {
  const found: Bounds[] = []
  for (const [opener, closer] of SHELLS) {
    opener.lastIndex = 0
    for (let opened = opener.exec(line); opened; opened = opener.exec(line)) {
      closer.lastIndex = opener.lastIndex
      const closed = closer.exec(line)
      if (!closed) break
      found.push({ start: opened.index, bodyStart: opener.lastIndex, bodyEnd: closed.index, end: closer.lastIndex })
      opener.lastIndex = closer.lastIndex
    }
  }
  return found
}
