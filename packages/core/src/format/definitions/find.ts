/** Finds the text that looks like definitions, and which of it stands at the end of the block. */

import type { Fields } from '../../base/values.js'
import { isBlockScalar, isComment, isCommentDelimiter, isNestedFence } from '../../scan/scopes.js'
import type { ScannedLine, Scope } from '../../scan/types.js'
import { isCommonMark, isCommonPair, WORD_MARK } from '../hooks/comment-forms.js'
import { toId } from '../hooks/syntax.js'
import { placeOf, type Source, spanAt } from '../source.js'
import { parseFields, Unparsed } from './literal.js'

/** Text that starts like a definition. Offsets are into the source's text. */
export interface Candidate {
  id: string
  row: number
  /** The comment mark that begins its further lines, if any. */
  mark: string
  /** Nothing but such a mark stands before it. */
  beginsLine: boolean
  /** It stands on the line on which the one before it ends. */
  follows: boolean
  /** Of the mark, of the end of the one that it follows, or else of the `@`. */
  start: number
  /** Of the `@`. */
  at: number
  /** After the closing brace, or where parsing failed. */
  end: number
  parsed: Fields | Unparsed
}

export interface Definition extends Candidate {
  parsed: Fields
}

/** The id and the opening brace, where no word runs into them. */
const HEAD = /(?<![\p{L}\p{N}_@])@(\d+)[^\S\n]*\{/gu
const NO_WORD = /^[^\p{L}\p{N}]*$/u
const LONGEST_MARK = 12
/** Failed attempts may read the text this many times over, which keeps the search linear. */
const REREADS = 8

const isMark = (text: string): boolean =>
  text.length <= LONGEST_MARK && !/\s/.test(text) && (NO_WORD.test(text) || WORD_MARK.exec(text)?.[0] === text)

/** After code, the mark of a comment is known by standing again at the start of the next line. */
function repeatedMark(before: string, next = ''): string {
  const mark = /^\s*([^\s\w"{}[\]()`]{1,4}|REM(?= ))/i.exec(next)?.[1]
  return mark && before.includes(mark) ? mark : ''
}

export function findCandidates(source: Source): Candidate[] {
  const { text, lines, starts } = source
  const candidates: Candidate[] = []
  let budget = REREADS * text.length
  let indent = { row: -1, end: 0 }
  HEAD.lastIndex = 0
  for (let head = HEAD.exec(text); head; head = HEAD.exec(text)) {
    const at = head.index
    const row = placeOf(source, at).line - 1
    const lineStart = starts[row] as number
    if (indent.row !== row) indent = { row, end: lineStart + (lines[row] as string).search(/\S/) }
    const last = candidates.at(-1)
    const follows = last !== undefined && isDefinition(last) && last.end > lineStart
    const before = text.slice(Math.max(indent.end, at - 200), at).trimEnd()
    const beginsLine = !follows && at - indent.end <= 200 && isMark(before)
    const mark = follows ? last.mark : beginsLine ? before : repeatedMark(before, lines[row + 1])
    const start = follows ? last.end : beginsLine ? indent.end : at
    const { parsed, end, read } = parse(source, row, HEAD.lastIndex - 1, mark)
    candidates.push({ id: toId(head[1] as string), row, mark, beginsLine, follows, start, at, end, parsed })
    if (parsed instanceof Unparsed) budget -= read - at
    if (!(parsed instanceof Unparsed) || budget < 0) HEAD.lastIndex = Math.max(HEAD.lastIndex, budget < 0 ? read : end)
  }
  return candidates
}

function parse(
  source: Source,
  row: number,
  brace: number,
  mark: string,
): Pick<Candidate, 'parsed' | 'end'> & { read: number } {
  const attempt = (margin: string): ReturnType<typeof parse> => {
    try {
      const { fields, end } = parseFields(source.text, brace, margin)
      return { parsed: fields, end, read: end }
    } catch (thrown) {
      if (!(thrown instanceof Unparsed)) throw thrown
      return { parsed: thrown, end: thrown.offset, read: thrown.read }
    }
  }
  const next = source.lines[row + 1]?.trimStart() ?? ''
  if (!mark.endsWith('*') || !next.startsWith('*')) return attempt(mark)
  // Stars are a margin only if every line has one. Otherwise they are Markdown bullets.
  const starred = attempt('*')
  const further = source.lines.slice(row + 1, placeOf(source, starred.end).line)
  return further.every((line) => /^\s*(?:\*|$)/.test(line)) ? starred : attempt('')
}

export function isDefinition(candidate: Candidate): candidate is Definition {
  return !(candidate.parsed instanceof Unparsed)
}

/**
 * The lines that the grammar has to see. Bare definitions at the end are no code in any language, and may be
 * long, so one letter stands in for each: enough to learn whether it lies in a string.
 */
export function linesToScan({ text, lines }: Source, candidates: Candidate[]): string[] {
  const bare: Candidate[] = []
  let end = text.length
  for (const candidate of candidates.toReversed()) {
    if (
      candidate.mark ||
      !(candidate.beginsLine || candidate.follows) ||
      !isDefinition(candidate) ||
      text.slice(candidate.end, end).trim()
    )
      break
    bare.push(candidate)
    end = candidate.start
  }
  while (bare.at(-1)?.follows) bare.pop()
  const first = bare.at(-1)
  if (!first) return lines
  const standIns = lines.slice(0, (bare[0] as Candidate).row + 1).fill('', first.row)
  for (const { row } of bare) standIns[row] = `${/^\s*/.exec(lines[row] as string)?.[0]}x`
  return standIns
}

export function scopeOf(candidate: Candidate, source: Source, scanned: readonly ScannedLine[]): Scope {
  return spanAt(
    scanned[candidate.row],
    (candidate.follows ? candidate.at : candidate.start) - (source.starts[candidate.row] as number),
  ).scope
}

/** The offset of the first thing between `start` and `end` that is neither space nor a comment mark. */
export function firstCode(
  source: Source,
  scanned: readonly ScannedLine[],
  start: number,
  end: number,
): number | undefined {
  const text = source.text.slice(start, end)
  if (!text.trim()) return undefined
  for (const { 0: word, index } of text.matchAll(/\S+/g)) {
    // A definition may be followed by the comma or semicolon of habit.
    if (index === 0 && /^[,;]$/.test(word)) continue
    if (isCommonMark(word)) continue
    const { line, column } = placeOf(source, start + index)
    const { scope } = spanAt(scanned[line - 1], column - 1)
    const isOnlyMark = NO_WORD.test(word) || WORD_MARK.test(word) || isCommentDelimiter(scope)
    if (!isOnlyMark || !isComment(scope)) return start + index
  }
  return undefined
}

/** The definitions that run to the end of the block, with only space and comment marks between them. */
export function findTail(source: Source, scanned: readonly ScannedLine[], candidates: Candidate[]): Definition[] {
  const tail: Definition[] = []
  let end = source.text.length
  for (const candidate of candidates.toReversed()) {
    if (!isDefinition(candidate) || firstCode(source, scanned, candidate.end, end) !== undefined) break
    const scope = scopeOf(candidate, source, scanned)
    if (isNestedFence(scope) || isBlockScalar(scope) || !isMarked(candidate, source, scanned)) break
    // After code, one in a comment is that line's own. A bare one has been joined to it by a formatter.
    const isAfterCode = !candidate.beginsLine && !candidate.follows
    if (isAfterCode && (isComment(scope) || !endsInTag(candidate, source))) break
    tail.push(candidate)
    if (isAfterCode) break
    end = candidate.start
  }
  while (tail.at(-1)?.follows) tail.pop()
  return tail.reverse()
}

function endsInTag({ at }: Candidate, { text }: Source): boolean {
  return /[^\s=-]>\s*$|-->\s*$/.test(text.slice(Math.max(0, at - LONGEST_MARK), at))
}

/** Whether what stands before the `@` is nothing or a comment mark. */
export function isMarked({ start, at }: Candidate, source: Source, scanned: readonly ScannedLine[]): boolean {
  return firstCode(source, scanned, start, at) === undefined
}

/** The lines before `tail`, less blank lines and the comment marks that only hold the definitions. */
export function linesBefore(tail: Definition[], source: Source, scanned: readonly ScannedLine[]): string[] {
  const { lines, starts, text } = source
  const first = tail[0]
  if (!first) return lines
  if (!first.beginsLine) return [...lines.slice(0, first.row), text.slice(starts[first.row], first.at).trimEnd()]
  const closer =
    text
      .slice((tail.at(-1) as Definition).end)
      .trim()
      .split(/\s+/)
      .at(-1) ?? ''
  let inComment = scanned[first.row]?.inComment ?? false
  let end = first.row
  for (; end > 0; end--) {
    const line = lines[end - 1] as string
    const word = line.trim()
    if (!word) continue
    const start = starts[end - 1] as number
    const isOwnMark = inComment || word === first.mark || isCommonPair(word, closer)
    if (!isOwnMark || firstCode(source, scanned, start, start + line.length) !== undefined) break
    inComment = scanned[end - 1]?.inComment ?? false
  }
  // The definitions share a comment with prose, which must still be closed.
  if (inComment && closer) {
    const last = lines.findLast((line) => line.trim()) as string
    return [...lines.slice(0, end), last.trim() === closer ? last : closer]
  }
  return lines.slice(0, end)
}
