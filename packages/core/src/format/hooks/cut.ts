/** Takes hooks out of the code. */

import { groupBy } from '../../../../util/src/group.js'
import { isDiff, isExpressionBrace } from '../../scan/scopes.js'
import type { ScannedLine } from '../../scan/types.js'
import { spanAt } from '../source.js'
import type { Part } from './comments.js'
import { fillComment, type Hook } from './find.js'

interface Cut {
  row: number
  start: number
  end: number
  /** A whole comment, or hooks within one. */
  isComment: boolean
  isInner?: boolean
}

export interface Shown {
  lines: string[]
  /** For each source row, the shown line that it became, or the next if it was dropped. */
  indexOfRow: number[]
  /** For each shown line, the row that it was. */
  kept: number[]
}

const WORD = /^[\p{L}\p{N}\p{M}_$]/u
const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_$]$/u
const OPERATOR = /^[-+*/%<>=!&|^~?:.#]$/

export function cutHooks(lines: readonly string[], scanned: readonly ScannedLine[], hooks: readonly Hook[]): Shown {
  const cuts = [...groupBy(hooks, (hook) => hook.comment)].flatMap(([comment, inside]): Cut[] =>
    fillComment(inside, lines)
      ? comment.map((part) => ({ isComment: true, ...withBraces(part, lines[part.row] as string, scanned[part.row]) }))
      : inside.map(({ row, start, end }) => ({ row, start, end, isComment: false })),
  )
  const byRow = groupBy(cuts, (cut) => cut.row)
  const shown: string[] = []
  const kept: number[] = []
  const indexOfRow = lines.map((line, row) => {
    const index = shown.length
    const onRow = byRow.get(row)
    const text = onRow ? applyCuts(line, onRow) : line
    const isLoneMark = /^[-+]\s*$/.test(text) && isDiff(spanAt(scanned[row], 0).scope)
    if (onRow && (!text.trim() || isLoneMark)) return index
    shown.push(text)
    kept.push(row)
    return index
  })
  return { lines: shown, indexOfRow, kept }
}

/** Grows a comment to the braces that JSX needs around it. Those of `name={…}` are the attribute's. */
function withBraces(part: Part, line: string, scanned: ScannedLine | undefined): Part {
  const before = line.slice(0, part.start).trimEnd()
  const close = line.length - line.slice(part.end).trimStart().length
  if (!before.endsWith('{') || before.endsWith('={') || line[close] !== '}') return part
  const brace = spanAt(scanned, before.length - 1)
  return brace.text === '{' && isExpressionBrace(brace.scope)
    ? { ...part, start: before.length - 1, end: close + 1 }
    : part
}

function applyCuts(line: string, cuts: Cut[]): string {
  const merged: Cut[] = []
  for (const cut of cuts.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1)
    const touches =
      last && (cut.start < last.end || (last.isComment === cut.isComment && !line.slice(last.end, cut.start).trim()))
    if (touches) last.end = Math.max(last.end, cut.end)
    else merged.push({ ...cut })
  }
  let kept = ''
  let from = 0
  merged.forEach(({ start, end, isComment, isInner }, index) => {
    const before = line.slice(from, start)
    const after = line.slice(end, merged[index + 1]?.start)
    const left = before.trimEnd()
    const right = after.trimStart()
    from = end
    if (!left && index === 0) {
      // The space before is indentation, so the space after goes.
      kept += before
      from += after.length - right.length
    } else if (left === before && !isComment && WORD.test(right) && !ENDS_IN_WORD.test(left.slice(-2))) {
      kept += before
      from += after.length - right.length
    } else {
      // The rest of a C comment stays when one inside it goes.
      const isWhole = isComment && !(isInner && line.startsWith('//', start))
      kept += right === after && wouldJoin(left.slice(-2), right.slice(0, 2), isWhole) ? `${left} ` : left
    }
  })
  return kept + line.slice(from)
}

/** Whether `left` and `right` would read as one word, operator or comment mark. */
function wouldJoin(left: string, right: string, isComment: boolean): boolean {
  // In C, a backslash at the end of a comment takes the next line in.
  if (!right) return !isComment && left.endsWith('\\')
  if (ENDS_IN_WORD.test(left)) return WORD.test(right)
  if (left.endsWith('>') && right.startsWith('<')) return !isComment
  return !isComment || (OPERATOR.test(left.slice(-1)) && OPERATOR.test(right[0] as string))
}
