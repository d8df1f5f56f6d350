/** Finds comments in scanned lines, and tells their delimiters from their text. */

import { isBlockComment, isComment, isCommentDelimiter, isLineComment } from '../../scan/scopes.js'
import type { ScannedLine, Span } from '../../scan/types.js'
import { type Bounds, WORD_MARK } from './comment-forms.js'

/** A comment's share of one line. Its body is what lies between any delimiters. */
export interface Part extends Bounds {
  row: number
  /** A repeated mark begins it, inside another comment. */
  isInner?: boolean
  /** Such a one follows its body, before its closer. */
  holdsMore?: boolean
}

export type Comment = Part[]

/** Neighbouring comment spans on one line. */
interface Run {
  row: number
  start: number
  spans: Span[]
}

const MIRRORS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' }
const textOf = (spans: Span[]): string => spans.map((span) => span.text).join('')

/** A comment may go on past a line that the grammar was not shown. */
const startsAfresh = (line: ScannedLine | undefined): boolean =>
  Boolean(line?.spans[0]?.scope.stack.length) && !line?.inComment

/** The comments in which `hookLike` finds something. */
export function findComments(lines: readonly string[], scanned: readonly ScannedLine[], hookLike: RegExp): Comment[] {
  const comments: Run[][] = []
  lines.forEach((text, row) => {
    const line = scanned[row] as ScannedLine
    // Most lines have no hook, and no share in a comment of several lines.
    if (!line.inComment && startsAfresh(scanned[row + 1]) && !hookLike.test(text)) return
    runsOf(line, row).forEach((run, index) => {
      const above = comments.at(-1)
      if (above && index === 0 && line.inComment) above.push(run)
      else comments.push([run])
    })
  })
  return comments
    .filter((runs) => runs.some((run) => hookLike.test(textOf(run.spans))))
    .map((runs) => toParts(runs, hookLike))
}

function runsOf({ spans, inComment }: ScannedLine, row: number): Run[] {
  const runs: Run[] = []
  let run: Run | undefined
  let stage: 'opening' | 'text' | 'closed' = 'opening'
  let offset = 0
  for (const span of spans) {
    const isSpace = !span.text.trim()
    // Some grammars leave the space after the delimiter out of the comment.
    if (!isComment(span.scope) && !(isSpace && stage === 'opening')) run = undefined
    else if (!isSpace) {
      const isDelimiter = isCommentDelimiter(span.scope)
      // A delimiter after a closing one begins another comment.
      if (!run || (isDelimiter && stage === 'closed')) {
        stage = inComment && runs.length === 0 ? 'text' : 'opening'
        run = { row, start: offset, spans: [] }
        runs.push(run)
      }
      const closes: boolean = stage === 'text' && !(inComment && span.text.trim() === '*')
      stage = !isDelimiter ? 'text' : closes ? 'closed' : stage
    }
    run?.spans.push(span)
    offset += span.text.length
  }
  return runs
}

function toParts(runs: Run[], hookLike: RegExp): Comment {
  const opener = openerOf((runs[0] as Run).spans, hookLike)
  return runs.map(({ row, start: runStart, spans }, index) => {
    const text = textOf(spans)
    const indent = text.search(/\S/)
    const body = text.slice(indent + (index === 0 ? opener.length : 0))
    const closer = index === runs.length - 1 ? closerOf(spans, body.trimEnd(), opener, hookLike) : ''
    const end = runStart + (closer ? text.trimEnd() : text).length
    const start = runStart + indent
    // The stars down the side of a block comment are no text of it.
    const margin = index === 0 ? opener : opener.includes('*') && /^\*(?=[\s@]|$)/.test(body) ? '*' : ''
    return { row, start, bodyStart: start + margin.length, bodyEnd: end - closer.length, end }
  })
}

function openerOf(spans: Span[], hookLike: RegExp): string {
  const text = textOf(spans).trimStart()
  const hookAt = text.search(hookLike)
  const head = hookAt < 0 ? text : text.slice(0, hookAt)
  const first = spans[0] as Span
  const own = first.text.trim()
  if (isCommentDelimiter(first.scope) && own.length <= head.length) {
    // Grammars mark `//` of `///` and `//!`.
    let length = own.length
    while (length < head.length && own.includes(head[length] as string)) length++
    return head.slice(0, /^[!<|](?:\s|$)/.test(head.slice(length)) ? length + 1 : length)
  }
  // A cut with the same scopes on both sides is where the rule's opening match ends: `{% comment %}`.
  if (first.scope === spans[1]?.scope && own.length <= head.length && own.length > 2 && own === first.text) return own
  return (WORD_MARK.exec(head) ?? /^[^\s\p{L}\p{N}]*/u.exec(head))?.[0] ?? ''
}

/** `--->` is a longer form of a closer, of which a grammar marks only the end. */
function lengthened(closer: string, body: string): string {
  let from = body.length - closer.length
  while (from > 0 && body[from - 1] === closer[0] && /[-*=#]/.test(closer[0] as string)) from--
  return /[\s\d]/.test(body[from - 1] ?? ' ') ? body.slice(from) : closer
}

function closerOf(spans: Span[], body: string, opener: string, hookLike: RegExp): string {
  const last = spans.findLast((span) => span.text.trim()) as Span
  const own = last.text.trim()
  if (own.length <= body.length && !hookLike.test(own)) {
    const isOwnMatch = /\p{L}/u.test(opener) && isBlockComment(last.scope) && last.scope === spans.at(-2)?.scope
    if (isOwnMatch || isCommentDelimiter(last.scope) || (opener === '=begin' && own === '=end'))
      return lengthened(own, body)
  }
  if (isLineComment(last.scope) && opener.length < 2 && opener !== '"') return ''
  // With no scope to go by, a closer is the opener's marks in a mirror: `<!--` and `-->`.
  const marks = [...opener].map((mark) => MIRRORS[mark] ?? mark).filter((mark) => !/\p{L}/u.test(mark))
  let from = body.length
  while (from > 0 && marks.includes(body[from - 1] as string)) from--
  return body.slice(from)
}
