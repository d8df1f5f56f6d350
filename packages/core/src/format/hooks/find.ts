/** Finds hooks: through the grammar's comments, and by the common comment forms where it has none. */
import { isComment, isInlineCode, isQuoted, isString } from '../../scan/scopes.js'
import type { ScannedLine, Scope } from '../../scan/types.js'
import { spanAt } from '../source.js'
import { type Bounds, proseComment, shelledComments, trailingHooksComment } from './comment-forms.js'
import { type Comment, findComments } from './comments.js'
import { splitAtMarks } from './doubled.js'
import type { HookSyntax, WrittenHook } from './syntax.js'

export interface Hook extends WrittenHook {
  row: number
  comment: Comment
  scope: Scope
}

export interface Hooks {
  /** In the grammar's comments. */
  certain: Hook[]
  /** In a common comment form. They count only when defined. */
  fallback: Hook[]
}

/** A block's lines, and how to read them. */
export interface Code {
  lines: readonly string[]
  scanned: readonly ScannedLine[]
  syntax: HookSyntax
  /** Whether a comment that the grammar does not see may hold words beside its hooks. */
  allowsProse: boolean
}

function hooksIn(comment: Comment, { lines, scanned, syntax }: Code): Hook[] {
  return splitAtMarks(comment, lines, syntax).flatMap((piece) =>
    piece.flatMap(({ row, bodyStart, bodyEnd }) =>
      syntax
        .words(lines[row] as string, bodyStart, bodyEnd)
        .map((hook) => ({ row, comment: piece, scope: spanAt(scanned[row], hook.start).scope, ...hook })),
    ),
  )
}

/** The hooks of a line by the common forms, the surest form first. Some may be the grammar's too. */
function byForms(row: number, code: Code, isKnown: (start: number) => boolean): { shelled: Hook[]; others: Hook[] } {
  const line = code.lines[row] as string
  const scopeAt = (offset: number): Scope => spanAt(code.scanned[row], offset).scope
  const inside = (bounds: Bounds | undefined): Hook[] => (bounds ? hooksIn([{ row, ...bounds }], code) : [])
  const shelled = shelledComments(line).flatMap(inside)
  if (code.syntax.startsIn(line).every(isKnown)) return { shelled, others: [] }
  const trailing = trailingHooksComment(line, code.syntax)
  // Inside a real comment, a form's marks are that comment's text, or its closer.
  const followsComment = trailing !== undefined && trailing.start > 0 && isComment(scopeAt(trailing.start - 1))
  const isText = (offset: number): boolean => [isQuoted, isComment, isInlineCode].some((test) => test(scopeAt(offset)))
  return {
    shelled,
    others: [
      ...inside(trailing).filter((hook) => !(followsComment && isComment(hook.scope))),
      ...inside(code.allowsProse ? proseComment(line, isText) : undefined).filter((hook) => !isText(hook.start)),
    ],
  }
}

export function findHooks(code: Code, counts: (hook: Hook) => boolean): Hooks {
  const { lines, scanned, syntax } = code
  const certain = findComments(lines, scanned, syntax.start)
    .flatMap((comment) => hooksIn(comment, code))
    .filter(counts)
  const placeOf = (hook: Pick<Hook, 'row' | 'start'>): string => `${hook.row} ${hook.start}`
  const known = new Map(certain.map((hook) => [placeOf(hook), hook]))
  const fallback: Hook[] = []
  lines.forEach((line, row) => {
    if (!syntax.start.test(line)) return
    const { shelled, others } = byForms(row, code, (start) => known.has(placeOf({ row, start })))
    for (const hook of shelled) {
      // The grammar's comment ends inside the shell, which has to go with it.
      const same = known.get(placeOf(hook))
      if (same && !isComment(spanAt(scanned[row], (hook.comment[0]?.start ?? 0) - 1).scope)) same.comment = hook.comment
    }
    for (const hook of [...shelled, ...others]) {
      if (known.has(placeOf(hook)) || !counts(hook)) continue
      known.set(placeOf(hook), hook)
      fallback.push(hook)
    }
  })
  // In a string it is only the last resort.
  const sure = new Set(certain.map((hook) => hook.id))
  const isText = ({ scope }: Hook): boolean => isString(scope) || isInlineCode(scope)
  return { certain, fallback: fallback.filter((hook) => !(isText(hook) && sure.has(hook.id))) }
}

const countMarks = (text: string): number => text.replace(/\s+/g, '').length

/** Whether nothing but `hooks` and space stands in their comment. */
export function fillComment(hooks: readonly Hook[], lines: readonly string[]): boolean {
  const { comment } = hooks[0] as Hook
  const sum = (ranges: [row: number, from: number, to: number][]): number =>
    ranges.reduce((count, [row, from, to]) => count + countMarks((lines[row] as string).slice(from, to)), 0)
  const inBody = sum(comment.map(({ row, bodyStart, bodyEnd }) => [row, bodyStart, bodyEnd]))
  return (
    !comment.some((part) => part.holdsMore) && inBody === sum(hooks.map(({ row, start, end }) => [row, start, end]))
  )
}
