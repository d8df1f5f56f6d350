/** Warnings for hooks that make no note. */
import { groupBy } from '../../../../util/src/group.js'
import { type Mistake, type Place, warning } from '../../base/mistakes.js'
import { isComment, isNestedFence, isQuoted, isString } from '../../scan/scopes.js'
import type { Scope } from '../../scan/types.js'
import type { Separated } from '../separate.js'
import { spanAt } from '../source.js'
import { fillComment, type Hook } from './find.js'
import { type HookSyntax, toId } from './syntax.js'

type List = ReadonlyMap<string, unknown>

/** Near enough to a hook that one was probably meant: `@1,`, or `@1` with no comment around it. */
const NEARLY_A_HOOK = /(?<![\w/@.=-])@\d+(?!\w|\.\w)/g
const MOST_NAMED = 10

export function placeOfHook({ row, start }: Pick<Hook, 'row' | 'start'>, rows: number[]): Place {
  return { line: (rows[row] as number) + 1, column: start + 1 }
}

export function warnOfUndefined({ hooks, code, rows }: Separated, defined: Set<string>): Mistake[] {
  const { certain, fallback } = hooks
  const likely = defined.size > 0 ? [...certain, ...fallback.filter((hook) => !isString(hook.scope))] : certain
  return [...groupBy(likely, (hook) => hook.comment).values()]
    .filter((inComment) => defined.size > 0 || fillComment(inComment, code))
    .flat()
    .filter(({ id, scope, isForeign }) => !defined.has(id) && !isForeign && !isNestedFence(scope))
    .map((hook) => {
      const reason = `Hook @${hook.id} has no definition, so it stays in the code. Add @${hook.id}{content: "…"} at the end of the block.`
      return warning('undefined-hook', placeOfHook(hook, rows), reason)
    })
}

/** Where something on the line at `row` is nearly a hook, and its digits. */
function nearHooks({ code, scanned }: Separated, row: number, syntax: HookSyntax): { digits: string; start: number }[] {
  const line = code[row] as string
  const scopeAt = (start: number): Scope => spanAt(scanned[row], start).scope
  const ours = [...line.matchAll(NEARLY_A_HOOK)].map(({ index }) => index).filter((start) => !isQuoted(scopeAt(start)))
  // Other tools' forms are common in code: `f(1)`.
  const foreign = syntax
    .startsIn(line)
    .filter((start) => line[start] !== '@' && /\s/.test(line[start - 1] ?? ' ') && isComment(scopeAt(start)))
  return [...ours, ...foreign]
    .filter((start) => !isNestedFence(scopeAt(start)))
    .map((start) => ({ start, digits: /\d+/.exec(line.slice(start))?.[0] ?? '' }))
}

function firstNearHook(parts: Separated, list: List, syntax: HookSyntax): Pick<Hook, 'row' | 'start'> | undefined {
  for (const row of parts.code.keys()) {
    const near = nearHooks(parts, row, syntax).find(({ digits }) => list.has(toId(digits)))
    if (near) return { row, start: near.start }
  }
  return undefined
}

/** For a list that is not taken, since the items `unhooked` have no hook. After a block with none, that is no surprise. */
export function warnOfList(parts: Separated, list: List, unhooked: string[], syntax: HookSyntax): Mistake[] {
  const { certain, fallback } = parts.hooks
  const isMeant = (hook: Hook): boolean => !isNestedFence(hook.scope) && list.has(hook.id)
  const first = certain.find(isMeant) ?? fallback.find(isMeant) ?? firstNearHook(parts, list, syntax)
  if (!first) return warnOfUndefined(parts, new Set())
  return [listNotTaken(unhooked, placeOfHook(first, parts.rows))]
}

export function listNotTaken(unhooked: string[], place: Place): Mistake {
  const named = unhooked.slice(0, MOST_NAMED)
  const items = named.length > 1 ? `items ${named.join(', ')} have` : `item ${named[0]} has`
  const hooks = named.map((id) => `@${id}`).join(' and ')
  const reason = `The list after this block does not become its notes, since ${items} no hook. Put ${hooks}, as a word of its own, in a comment.`
  return warning('list-not-taken', place, reason)
}
