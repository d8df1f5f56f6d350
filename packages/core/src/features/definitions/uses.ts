/** A source's links as data, which a site turns around into each definition's uses. */
import { resolve } from 'node:path'
import type { Element } from 'hast'
import { realPathOf } from '../../../../toolchains/src/project/files.js'
import { once } from '../../../../util/src/remember.js'
import { spanAt } from '../../format/source.js'
import type { Answered } from '../../program/analyse.js'
import type { Example } from '../../program/example.js'
import type { ToolSettings } from '../../settings/tools.js'
import type { Target } from './destinations.js'
import type { Use } from './use.js'

/** A server leads from `this` to its class, but nobody counts that as a use. */
const NO_USE = /^(?:variable\.language|keyword)\./

/** Gives each name that is defined on one of the site's pages `data-uses`, by which its uses are found there. */
export function markUses(
  shown: { answered: Answered; elements: Element[] }[],
  references: Map<Answered, { target?: Target } | undefined>,
  { block, tools }: Example,
  { hovers }: ToolSettings,
): Use[] | undefined {
  const { path: ownPath, linksLines } = block
  if (!linksLines || !ownPath || !hovers?.definitions) return undefined
  const paths = new Map<string, string | undefined>()
  const inSite = (name: string): string | undefined =>
    once(paths, name, () => {
      const path = realPathOf(resolve(realPathOf(tools.server.root), name))
      return hovers.pageOf?.(path) === undefined ? undefined : path
    })

  return shown.flatMap(({ answered, elements }) => {
    const { name, definition } = answered
    const reference = references.get(answered)
    if (!reference || !definition?.file) return []
    if (NO_USE.test(spanAt(name.line.scanned, name.start).scope.stack.at(-1) ?? '')) return []
    const { target = { line: name.line } } = reference
    const path = inSite('path' in target ? target.path : ownPath)
    if (!path) return []
    const row = 'path' in target ? target.row : target.line.row
    const symbol = definition.isModule ? '0' : `${row}:${definition.character}`
    for (const { properties } of elements) properties.dataUses = symbol
    const { line, start, end } = name
    return { row: line.row, text: line.text, start, end, path, symbol, isDefinition: !reference.target }
  })
}
