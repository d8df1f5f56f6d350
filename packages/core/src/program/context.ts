/** What stands out of sight above a fence: the fences that it continues, and its server's prelude. */
import { error, FENCE, type Mistake, quote } from '../base/mistakes.js'
import type { Block } from '../format/block.js'
import { addedLine, isOwn, type Line, type Listing, toListing } from '../format/listing.js'
import { toSource } from '../format/source.js'
import { lastItem } from '../settings/meta.js'
import { languageOfCode, type SettingsWithHovers } from '../settings/servers.js'

/** The lines of another block, less its hooks and definitions. */
export type ReadLines = (block: Block) => Promise<Line[]>

/** The nearest first. */
export function earlierBlocks(block: Block): Block[] {
  const blocks = block.batch?.blocks ?? []
  return blocks.slice(0, Math.max(0, blocks.indexOf(block))).reverse()
}

/** The fence that `block` continues. `null` if it names one that is not there. */
function continued(block: Block, settings: SettingsWithHovers): Block | undefined | null {
  const item = lastItem(block.meta, 'continues')
  if (!item || item.value === 'false') return undefined
  const lang = languageOfCode(block.lang, block.meta, settings)
  const isMeant = (other: Block): boolean =>
    item.value && item.value !== 'true'
      ? other.meta.id === item.value
      : languageOfCode(other.lang, other.meta, settings) === lang
  return earlierBlocks(block).find(isMeant) ?? (item.isDefault ? undefined : null)
}

/** These count only at the top of a file. */
const PRAGMA = /^\s*(?:\/\/\s*@ts-(?:no)?check\b|\/\/\/\s*<reference\s)/
const FUTURE = /^from __future__ import [^(\\]*$/
const SHEBANG = /^#!\s*\//

/** Gives copies of the lines that have to stand first, and withholds the lines themselves. */
function hoist(lines: Line[]): Line[] {
  const firstCode = lines.findIndex(({ text }) => !/^\s*(?:$|\/[/*]|\*|#!)/.test(text))
  return lines.flatMap((line, index) => {
    const { text } = line
    const isFirst = FUTURE.test(text) || (PRAGMA.test(text) && (firstCode < 0 || index < firstCode))
    if (isFirst || (index === 0 && SHEBANG.test(text))) line.isWithheld = true
    // One fence's exemption is not the next one's.
    return isFirst && (isOwn(line) || !text.includes('@ts-nocheck')) ? addedLine(text) : []
  })
}

export async function addContext(
  listing: Listing,
  { block, lang, read }: { block: Block; lang: string; read: ReadLines },
  settings: SettingsWithHovers,
  mistakes: Mistake[],
): Promise<void> {
  const hidden = (lines: Line[], origin: Line['origin'], fence?: Block): Line[] =>
    lines.map((line) => ({ ...line, origin, fence, state: 'hidden' }))
  let earlier = continued(block, settings)
  if (earlier === null) {
    const id = lastItem(block.meta, 'continues')?.value
    const lack = id && id !== 'true' ? `has the id ${quote(id)}` : `is in ${block.lang ?? lang}`
    mistakes.push(error('missing-context', FENCE, `This fence continues another, but no fence above it ${lack}.`))
  }
  const parts = [listing.lines]
  for (; earlier; earlier = continued(earlier, settings)) parts.unshift(hidden(await read(earlier), 'earlier', earlier))
  const prelude = settings.hovers?.preludes.get(lang)
  if (prelude) parts.unshift(hidden((await toListing(toSource(prelude).lines, listing.scan)).lines, 'prelude'))
  if (parts.length > 1) listing.lines = [...parts.flatMap(hoist), ...parts.flat()]
}
