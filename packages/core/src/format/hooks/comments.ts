/** Finds comments in scanned lines, and tells their delimiters from their text. */

import { isBlockComment, isComment, isCommentDelimiter, isLineComment } from '../../scan/scopes.js'
import type { ScannedLine, Span } from '../../scan/types.js'
import { WORD_MARK } from './comment-forms.js'

/** A comment's share of one line. Its body is what lies between any delimiters. */
export interface Part {
  row: number
  start: number
  bodyStart: number
  bodyEnd: number
  end: number
}

export type Comment = Part[]

/** Neighbouring comment spans on one line. */
interface Run {
  row: number
  start: number
  spans: Span[]
}

const HOOK_LIKE = /@\d/
const MIRRORS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' }
const textOf = (spans: Span[]): string => spans.map((span) => span.text).join('')

/** The comments that may hold a hook. */
export function findComments(lines: readonly ScannedLine[]): Comment[] {
  const comments: Run[][] = []
  lines.forEach((line, row) => {
    runsOf(line, row).forEach((run, index) => {
      const above = comments.at(-1)
      if (above && index === 0 && line.inComment) above.push(run)
      else comments.push([run])
    })
  })
  return comments.filter((runs) => runs.some((run) => HOOK_LIKE.test(textOf(run.spans)))).map(toParts)
}

function runsOf({ spans, inComment }: ScannedLine, row: number): Run[] {
  const runs: Run[] = []
  let run: Run | undefined
  let stage: 'opening' | 'text' | 'closed' = 'opening'
  let offset = 0
  for (const span of spans) {
    const isSpace = !span.text.trim()
    // Some grammars leave the space after the delimiter out of the comment.
    if (!isComment(span.look) && !(isSpace && stage === 'opening')) run = undefined
    else if (!isSpace) {
      const isDelimiter = isCommentDelimiter(span.look)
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

function toParts(runs: Run[]): Comment {
  const opener = openerOf((runs[0] as Run).spans)
  return runs.map(({ row, start: runStart, spans }, index) => {
    const text = textOf(spans)
    const indent = text.search(/\S/)
    const body = text.slice(indent + (index === 0 ? opener.length : 0))
    const closer = index === runs.length - 1 ? closerOf(spans, body.trimEnd(), opener) : ''
    const end = runStart + (closer ? text.trimEnd() : text).length
    const start = runStart + indent
    // The stars down the side of a block comment are no text of it.
    const margin = index === 0 ? opener : opener.includes('*') && /^\*(?=[\s@]|$)/.test(body) ? '*' : ''
    return { row, start, bodyStart: start + margin.length, bodyEnd: end - closer.length, end }
  })
}

function openerOf(spans: Span[]): string {
  const text = textOf(spans).trimStart()
  const hookAt = text.search(HOOK_LIKE)
  const head = hookAt < 0 ? text : text.slice(0, hookAt)
  const first = spans[0] as Span
  const own = first.text.trim()
  if (isCommentDelimiter(first.look) && own.length <= head.length) {
    // Grammars mark `//` of `///` and `//!`.
    let length = own.length
    while (length < head.length && own.includes(head[length] as string)) length++
    return head.slice(0, /^[!<|](?:\s|$)/.test(head.slice(length)) ? length + 1 : length)
  }
  // A cut with the same scopes on both sides is where the rule's opening match ends: `{% comment %}`.
  if (first.look === spans[1]?.look && own.length <= head.length && own.length > 2 && own === first.text) return own
  return (WORD_MARK.exec(head) ?? /^[^\s\p{L}\p{N}]*/u.exec(head))?.[0] ?? ''
}

function closerOf(spans: Span[], body: string, opener: string): string {
  const last = spans.findLast((span) => span.text.trim()) as Span
  const own = last.text.trim()
  if (own.length <= body.length && !HOOK_LIKE.test(own)) {
    const isOwnMatch = /\p{L}/u.test(opener) && isBlockComment(last.look) && last.look === spans.at(-2)?.look
    if (isOwnMatch || isCommentDelimiter(last.look) || (opener === '=begin' && own === '=end')) return own
  }
  if (isLineComment(last.look) && opener.length < 2 && opener !== '"') return ''
  // With no scope to go by, a closer is the opener's marks in a mirror: `<!--` and `-->`.
  const marks = [...opener].map((mark) => MIRRORS[mark] ?? mark).filter((mark) => !/\p{L}/u.test(mark))
  let from = body.length
  while (from > 0 && marks.includes(body[from - 1] as string)) from--
  return body.slice(from)
}
