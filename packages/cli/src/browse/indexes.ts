/** The site's index: each definition's uses, which are the pages' links turned around, and the finder's names. */

import type { Use } from '../../../rehype/src/host.js'
import { groupBy } from '../../../util/src/group.js'
import { once } from '../../../util/src/remember.js'
import type { Extra } from '../run.js'
import type { Book } from './book.js'
import type { Facts } from './facts.js'
import {
  type Excerpt,
  NAMES_FILE,
  type Name,
  type NamedPage,
  toScript,
  type UsesFile,
  type UsesInFile,
  usesFileOf,
} from './format.js'
import { type Entry, isFolder, type Site } from './site.js'
import { inTreeOrder, pathOf } from './tree.js'

/** How much of a long line is kept on each side of the name. */
const CONTEXT = 100

interface Definition {
  entry: Entry
  symbol: string
  /** The name at the definition itself, if a token stands there. */
  own?: Use
  /** In the order of the tree. */
  uses: { entry: Entry; use: Use }[]
}

function definitionsIn(pages: Entry[], site: Site, facts: Map<string, Facts>): Definition[] {
  const definitions = new Map<string, Definition>()
  for (const entry of pages) {
    for (const use of facts.get(entry.path)?.uses ?? []) {
      const { path, symbol } = use
      const defining = site.entries.get(path)
      if (!defining) continue
      const definition = once(definitions, `${symbol} ${defining.page}`, () => ({ entry: defining, symbol, uses: [] }))
      if (use.isDefinition) definition.own = use
      else definition.uses.push({ entry, use })
    }
  }
  return [...definitions.values()]
}

const textOf = ({ text, start, end }: Use): string => text.slice(start, end)

function nameOf({ entry, symbol, own, uses }: Definition): string {
  return symbol === '0' ? pathOf(entry) || entry.name : textOf(own ?? (uses[0]?.use as Use))
}

function excerptOf(use: Use): Excerpt {
  const { row, text, start, end } = use
  const [before, after] = [text.slice(0, start).trimStart(), text.slice(end).trimEnd()]
  return [
    row,
    before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before,
    textOf(use),
    after.length > CONTEXT ? `${after.slice(0, CONTEXT)}…` : after,
  ]
}

function usesFile(definitions: Definition[]): Extra {
  const filesOf = ({ uses }: Definition): UsesInFile[] =>
    [...groupBy(uses, ({ entry }) => entry)].map(([entry, some]) => [
      entry.page,
      pathOf(entry),
      some.map(({ use }) => excerptOf(use)),
    ])
  const data = (): UsesFile =>
    Object.fromEntries(definitions.map((each) => [each.symbol, [nameOf(each), filesOf(each)]]))
  const entries = definitions.flatMap(({ entry, uses }) => [entry, ...uses.map((each) => each.entry)])
  return { sources: [...new Set(entries)].map(({ path }) => path), make: () => toScript(data()) }
}

/** What the outline has, and whatever else another file uses. */
function namesOf(facts: Facts | undefined, definitions: Definition[] = []): Name[] {
  const keyOf = (name: string, id: string): string => `${id} ${name}`
  const rest = new Map(
    definitions.flatMap((each) => (each.own ? [[keyOf(textOf(each.own), `L${each.own.row}`), each]] : [])),
  )
  const names = (facts?.landmarks ?? []).flatMap(({ name, id, kind, parent }): Name[] => {
    const count = rest.get(keyOf(name, id))?.uses.length ?? 0
    rest.delete(keyOf(name, id))
    return kind === 'section' ? [] : [[name, kind === 'heading' ? id : Number(id.slice(1)), parent?.name ?? '', count]]
  })
  const shared = [...rest.values()].filter(({ entry, uses }) => uses.some((use) => use.entry !== entry))
  return [...names, ...shared.map((each): Name => [nameOf(each), (each.own as Use).row, '', each.uses.length])]
}

export function indexFiles(site: Site, facts: Map<string, Facts>, book: Book): Map<string, Extra> {
  const pages = inTreeOrder(site.top).filter((entry) => !isFolder(entry))
  const definitions = definitionsIn(pages, site, facts)
  const byFile = groupBy(definitions, ({ entry, symbol }) => usesFileOf(entry.page, symbol))
  const byEntry = groupBy(definitions, ({ entry }) => entry)
  const named = (entry: Entry): NamedPage => [
    entry.page,
    pathOf(entry),
    book.titleOf(entry) ?? '',
    namesOf(facts.get(entry.path), byEntry.get(entry)),
  ]
  return new Map([
    [NAMES_FILE, { sources: pages.map(({ path }) => path), make: () => toScript(pages.map(named)) }],
    ...[...byFile].map(([name, some]): [string, Extra] => [name, usesFile(some)]),
  ])
}
