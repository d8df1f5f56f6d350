/** Finds hooks: through the grammar's comments, and by the common comment forms where it has none. */

import { isComment } from '../../scan/scopes.js'
import type { Look, ScannedLine } from '../../scan/types.js'
import { spanAt } from '../source.js'
import { trailingHooksComment } from './comment-forms.js'
import { type Comment, findComments } from './comments.js'

export interface Hook {
  id: string
  row: number
  start: number
  end: number
  comment: Comment
  look: Look
}

/** `@01` and `@1` are one note. Ids stay strings, as they may outgrow a number. */
export function toId(digits: string): string {
  return digits.replace(/^0+(?=\d)/, '')
}

export function compareIds(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : Number(a > b))
}

function hooksIn(comment: Comment, lines: readonly string[], scanned: readonly ScannedLine[]): Hook[] {
  return comment.flatMap(({ row, bodyStart, bodyEnd }) =>
    [...(lines[row] as string).slice(bodyStart, bodyEnd).matchAll(/(?<!\S)@(\d+)(?!\S)/g)].map((match) => {
      const start = bodyStart + match.index
      const { look } = spanAt(scanned[row], start)
      return { id: toId(match[1] as string), row, start, end: start + match[0].length, comment, look }
    }),
  )
}

export interface Hooks {
  /** In the grammar's comments. */
  certain: Hook[]
  /** In a common comment form, with an id that no certain hook has. They count only when defined. */
  fallback: Hook[]
}

export function findHooks(
  lines: readonly string[],
  scanned: readonly ScannedLine[],
  counts: (hook: Hook) => boolean,
): Hooks {
  const certain = findComments(scanned.slice(0, lines.length))
    .flatMap((comment) => hooksIn(comment, lines, scanned))
    .filter(counts)
  const found = new Set(certain.map((hook) => hook.id))
  const fallback = lines.flatMap((line, row) => {
    const comment = line.includes('@') ? trailingHooksComment(line) : undefined
    if (!comment) return []
    // Inside a real comment, the form's marks are that comment's text, or its closer.
    const followsComment = comment.start > 0 && isComment(spanAt(scanned[row], comment.start - 1).look)
    return hooksIn([{ row, ...comment }], lines, scanned).filter(
      (hook) => !found.has(hook.id) && counts(hook) && !(followsComment && isComment(hook.look)),
    )
  })
  return { certain, fallback }
}

/** Whether nothing but `hooks` and space stands in their comment. */
export function fillComment(hooks: readonly Hook[], lines: readonly string[]): boolean {
  const { comment } = hooks[0] as Hook
  const words = comment.flatMap(
    ({ row, bodyStart, bodyEnd }) => (lines[row] as string).slice(bodyStart, bodyEnd).match(/\S+/g) ?? [],
  )
  return words.length === hooks.length
}
