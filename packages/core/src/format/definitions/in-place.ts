/** Definitions that stand in comments among the code. Each is replaced by its own hook, and then cut as one. */
import { isComment, isInlineCode, isNestedFence, isQuoted, isString } from '../../scan/scopes.js'
import type { ScannedLine } from '../../scan/types.js'
import { isCommonMark } from '../hooks/comment-forms.js'
import { placeOf, type Source, spanAt } from '../source.js'
import { type Candidate, type Definition, isDefinition } from './find.js'

export function isInComment(
  { row, at, beginsLine }: Candidate,
  source: Source,
  scanned: readonly ScannedLine[],
): boolean {
  const column = at - (source.starts[row] as number)
  const { scope } = spanAt(scanned[row], column)
  if (isNestedFence(scope) || isQuoted(scope) || isInlineCode(scope)) return false
  if (isComment(scope)) return true
  // A block of text that shows our syntax has it at the start of its lines.
  if (isString(scope) && beginsLine) return false
  const before = (source.lines[row] as string).slice(Math.max(0, column - 200), column).trimEnd()
  return (
    /(?:^|\s)(?:#|\/\/)\s/.test(before) || isCommonMark(/\S*$/.exec(before)?.[0].replace(/^(?:\\|\{\{)(?=.)/, '') ?? '')
  )
}

/** A string that is never closed could otherwise swallow code. */
export function staysInComment(
  { row, end, mark }: Candidate,
  source: Source,
  scanned: readonly ScannedLine[],
): boolean {
  return source.lines.slice(row + 1, placeOf(source, end).line).every((line, step) => {
    const indent = line.search(/\S/)
    return (
      indent < 0 ||
      (mark !== '' && line.startsWith(mark, indent)) ||
      isComment(spanAt(scanned[row + 1 + step], indent).scope)
    )
  })
}

export function standsInPlace(
  candidate: Candidate,
  source: Source,
  scanned: readonly ScannedLine[],
): candidate is Definition {
  if (!isDefinition(candidate) || !(candidate.parsed.has('content') || candidate.parsed.has('markdown'))) return false
  return isInComment(candidate, source, scanned) && staysInComment(candidate, source, scanned)
}

export interface Replaced {
  lines: string[]
  /** For each of `lines`, the row that it had in the source. */
  rows: number[]
  /** `row column` of each hook that stands for a definition. */
  sites: Set<string>
}

/** `lines` are the first of the source's. */
export function replaceByHooks(definitions: Definition[], lines: readonly string[], source: Source): Replaced {
  const replaced: Replaced = { lines: [], rows: [], sites: new Set() }
  let next = 0
  for (let row = 0; row < lines.length; row++) {
    replaced.rows.push(row)
    let text = ''
    let column = 0
    for (; definitions[next]?.row === row; next++) {
      const { id, at, end } = definitions[next] as Definition
      text += (lines[row] as string).slice(column, at - (source.starts[row] as number))
      if (column > 0 && /\S$/.test(text.slice(-1))) text += ' '
      replaced.sites.add(`${replaced.lines.length} ${text.length}`)
      text += `@${id}`
      const place = placeOf(source, end + Number(/[,;]/.test(source.text[end] ?? '')))
      row = place.line - 1
      column = place.column - 1
      if (/[\p{L}\p{N}]/u.test(lines[row]?.[column] ?? '')) text += ' '
    }
    replaced.lines.push(text + (lines[row] ?? '').slice(column))
  }
  return replaced
}
