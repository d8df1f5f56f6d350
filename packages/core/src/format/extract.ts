/** From a block's source to the code that is shown and the notes that belong to it. */

import { groupBy } from '../../../util/src/group.js'
import { error, type Mistake, type Place, START } from '../base/mistakes.js'
import type { Scanner } from '../scan/types.js'
import type { Settings } from '../settings/options.js'
import type { Popover } from '../settings/popover.js'
import type { ListItems } from './block.js'
import { type NoteSpec, readDefinitions } from './definitions/fields.js'
import { explainStrays } from './definitions/strays.js'
import { cutHooks } from './hooks/cut.js'
import type { Hook } from './hooks/find.js'
import { HookSyntax } from './hooks/syntax.js'
import { placeOfHook, warnOfList, warnOfUndefined } from './hooks/unused.js'
import { type HookSite, type Listing, toListing } from './listing.js'
import { separate } from './separate.js'
import type { Source } from './source.js'

export interface Extracted {
  listing: Listing
  /** The hooks that have no definition, and so stay in the code. */
  spareHooks: { id: string; line: number }[]
}

/** Notes that are defined outside the source. */
interface Offered {
  list?: ListItems
  /** Their hooks are cut, and they get notes with no content. */
  outside?: string[]
}

export async function extract(
  source: Source,
  { list, outside = [] }: Offered,
  scan: Scanner,
  settings: Settings,
  mistakes: Mistake[],
): Promise<Extracted> {
  const syntax = new HookSyntax(settings.hookForms)
  const parts = await separate(source, scan, syntax)
  const { definitions, hooks, rows } = parts
  const inOrder = [...hooks.certain, ...hooks.fallback].sort((a, b) => a.row - b.row || a.start - b.start)
  const byId = groupBy(inOrder, (hook) => hook.id)

  const aboutStrays = explainStrays(parts, byId, source)
  for (const mistake of aboutStrays) mistakes.push(mistake)
  if (aboutStrays.some((mistake) => mistake.fatal))
    return { listing: await toListing(source.lines, scan), spareHooks: [] }

  const offered = definitions.length === 0 && list?.size ? list : undefined
  const unhooked = [...(offered?.keys() ?? [])].filter((id) => !byId.has(id))
  const tookList = offered !== undefined && unhooked.length === 0
  const specs = tookList
    ? fromList(offered, settings.popover)
    : readDefinitions(definitions, source, settings.popover, mistakes)
  for (const spec of fromList(new Map(outside.map((id) => [id, []])), settings.popover)) specs.push(spec)
  const ids = new Set(specs.map((spec) => spec.id))
  for (const { id, place } of specs) if (!byId.has(id)) mistakes.push(missingHook(id, place))
  const aboutHooks = offered && !tookList ? warnOfList(parts, offered, unhooked, syntax) : warnOfUndefined(parts, ids)
  for (const mistake of aboutHooks) mistakes.push(mistake)
  const spareHooks = inOrder
    .filter(({ id }) => !ids.has(id))
    .map((hook) => ({ id: hook.id, ...placeOfHook(hook, rows) }))
  if (specs.length === 0) return { listing: await toListing(source.lines, scan), spareHooks }

  const { lines, indexOfRow, kept } = cutHooks(
    parts.code,
    parts.scanned,
    inOrder.filter((hook) => ids.has(hook.id)),
  )
  while (parts.hasTail && lines.length > 0 && !lines.at(-1)?.trim()) lines.pop()
  const listing = await toListing(
    lines,
    scan,
    kept.map((row) => rows[row] as number),
  )

  /** A definition in place is its own hook only where it has no other. */
  function sitesOf(all: Hook[]): HookSite[] {
    const written = all.filter((hook) => !parts.sites.has(hook))
    return (written.length > 0 ? written : all).map((hook) => ({
      line: listing.lines[indexOfRow[hook.row] as number],
      place: placeOfHook(hook, rows),
      anchor: hook.anchor,
    }))
  }
  const notes = specs.map((spec) => ({ sites: sitesOf(byId.get(spec.id) ?? []), ...spec }))
  return { listing: { ...listing, notes, tookList }, spareHooks }
}

function missingHook(id: string, place: Place): Mistake {
  const reason = `Definition @${id} has no hook. Put @${id}, as a word of its own, in a comment on the line that it explains.`
  return error('missing-hook', place, reason)
}

export function fromList(list: ListItems, popover: Popover): NoteSpec[] {
  return [...list].map(([id, nodes]) => ({
    id,
    place: START,
    target: { kind: 'lines', count: 1 },
    content: { kind: 'nodes', nodes },
    title: popover.title,
    popover,
  }))
}
