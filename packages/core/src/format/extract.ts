/** From a block's source to the code that is shown and the notes that belong to it. */
import type { ElementContent } from 'hast'
import { groupBy } from '../base/group.js'
import { error, type Mistake, START, warning } from '../base/mistakes.js'
import { isNestedFence, isString } from '../scan/scopes.js'
import type { ScannedLine, Scanner } from '../scan/types.js'
import type { Settings } from '../settings/options.js'
import type { Popover } from '../settings/popover.js'
import { type NoteSpec, readDefinition } from './definitions/fields.js'
import {
  type Candidate,
  type Definition,
  findCandidates,
  findTail,
  isDefinition,
  isMarked,
  linesBefore,
  linesToScan,
  lookOf,
} from './definitions/find.js'
import { explainStrays } from './definitions/strays.js'
import { cutHooks } from './hooks/cut.js'
import { fillComment, findHooks, type Hook, type Hooks } from './hooks/find.js'
import { placeOf, type Source } from './source.js'

/** What each item of a list after the block holds, by note id. */
export type ListItems = ReadonlyMap<string, ElementContent[]>

export interface HookedNote extends NoteSpec {
  /** Indexes into the shown lines. One may point at a blank line, or just past the last. */
  indexes: number[]
}

export interface Extracted {
  lines: string[]
  notes: HookedNote[]
  tookList: boolean
}

export function asWritten(source: Source): Extracted {
  return { lines: source.lines, notes: [], tookList: false }
}

/** A quick test that `pkg@1` does not pass. */
export function mayHaveNotes(text: string): boolean {
  return /\B@\d/.test(text)
}

export async function extract(
  source: Source,
  list: ListItems | undefined,
  scan: Scanner,
  { popover }: Settings,
  mistakes: Mistake[],
): Promise<Extracted> {
  const candidates = findCandidates(source)
  const scanned = (await scan(linesToScan(source, candidates))).lines
  const { tail, code, hooks } = separate(source, scanned, candidates)
  const byId = groupBy([...hooks.certain, ...hooks.fallback], (hook) => hook.id)
  const defined = new Set(tail.map((definition) => definition.id))

  const strays = candidates.slice(0, candidates.length - tail.length).filter((stray) => {
    const look = lookOf(stray, source, scanned)
    if (isString(look) || isNestedFence(look) || !isMarked(stray, source, scanned)) return false
    // `// @1 {a, b} are set` is a hook with prose, when `@1` has its definition.
    if (defined.has(stray.id) && !isDefinition(stray)) return false
    return byId.get(stray.id)?.some((hook) => hook.row !== stray.row)
  })
  if (strays.length > 0) {
    for (const mistake of explainStrays(strays, source, scanned)) mistakes.push(mistake)
    return asWritten(source)
  }

  const tookList = tail.length === 0 && !!list?.size && [...list.keys()].every((id) => byId.has(id))
  const specs = tookList ? fromList(list, popover) : fromTail(tail, source, byId, popover, mistakes)
  const ids = new Set(specs.map((spec) => spec.id))
  warnOfUndefined(hooks, ids, code, mistakes)
  if (specs.length === 0) return asWritten(source)

  const { lines, indexOfRow } = cutHooks(
    code,
    scanned,
    [...ids].flatMap((id) => byId.get(id) ?? []),
  )
  while (tail.length > 0 && lines.length > 0 && !lines.at(-1)?.trim()) lines.pop()
  const notes = specs.map((spec) => ({
    ...spec,
    indexes: (byId.get(spec.id) ?? []).map((hook) => indexOfRow[hook.row] as number),
  }))
  return { lines, notes, tookList }
}

function separate(
  source: Source,
  scanned: ScannedLine[],
  candidates: Candidate[],
): { tail: Definition[]; code: string[]; hooks: Hooks } {
  // An example in a nested fence that defines `@1` itself keeps its own hooks.
  const inExamples = new Set(
    candidates.filter((candidate) => isNestedFence(lookOf(candidate, source, scanned))).map(({ id }) => id),
  )
  const isOurs = (hook: Hook): boolean => !(inExamples.has(hook.id) && isNestedFence(hook.look))
  const tail = findTail(source, scanned, candidates)
  const code = linesBefore(tail, source, scanned)
  const hooks = findHooks(code, scanned, isOurs)
  // A snippet with an unclosed quote puts its definitions in a string. A hook shows that they are meant.
  if (tail[0] && isString(lookOf(tail[0], source, scanned))) {
    const hooked = new Set([...hooks.certain, ...hooks.fallback].map((hook) => hook.id))
    if (!tail.some(({ id }) => hooked.has(id))) return { tail: [], code: source.lines, hooks }
  }
  return { tail, code, hooks }
}

function fromList(list: ListItems, popover: Popover): NoteSpec[] {
  return [...list].map(([id, nodes]) => ({
    id,
    place: START,
    target: { kind: 'lines', count: 1 },
    content: { kind: 'nodes', nodes },
    title: popover.title,
    popover,
  }))
}

function fromTail(
  tail: Definition[],
  source: Source,
  hooks: Map<string, Hook[]>,
  popover: Popover,
  mistakes: Mistake[],
): NoteSpec[] {
  return [...groupBy(tail, (definition) => definition.id)].map(([id, [first, ...repeats]]) => {
    const spec = readDefinition(first as Definition, source, popover, mistakes)
    for (const { at } of repeats) {
      mistakes.push(
        error('duplicate-id', placeOf(source, at), `@${id} is defined twice. Give this definition another number.`),
      )
    }
    if (!hooks.has(id)) {
      const reason = `Definition @${id} has no hook. Put @${id}, as a word of its own, in a comment on the line that it explains.`
      mistakes.push(error('missing-hook', spec.place, reason))
    }
    return spec
  })
}

function warnOfUndefined(
  { certain, fallback }: Hooks,
  defined: Set<string>,
  lines: string[],
  mistakes: Mistake[],
): void {
  const hooks = defined.size > 0 ? [...certain, ...fallback.filter((hook) => !isString(hook.look))] : certain
  for (const inComment of groupBy(hooks, (hook) => hook.comment).values()) {
    if (defined.size === 0 && !fillComment(inComment, lines)) continue
    for (const { id, row, start, look } of inComment) {
      if (defined.has(id) || isNestedFence(look)) continue
      const reason = `Hook @${id} has no definition, so it stays in the code. Add @${id}{content: "…"} at the end of the block.`
      mistakes.push(warning('undefined-hook', { line: row + 1, column: start + 1 }, reason))
    }
  }
}
