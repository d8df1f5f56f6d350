/** What stands out of sight above a fence: the fences that it continues, and its server's prelude. */
import { error, FENCE, type Mistake, quote } from '../base/mistakes.js'
import type { Block } from '../format/block.js'
import { type Listing, toListing } from '../format/listing.js'
import { toSource } from '../format/source.js'
import { lastItem } from '../settings/meta.js'
import { languageOfCode, type SettingsWithHovers } from '../settings/servers.js'
import { type Example, earlierBlocks, isFence } from './example.js'

/** One of the texts that a program is made of. */
export interface Section {
  origin: 'prelude' | 'earlier' | 'own'
  listing: Listing
  /** The prelude has none. */
  block?: Block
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

/** In order, so the example's own is last. */
export async function readSections(
  { block, listing, lang, read }: Example,
  settings: SettingsWithHovers,
  mistakes: Mistake[],
): Promise<Section[]> {
  const sections: Section[] = [{ origin: 'own', listing, block }]
  if (!isFence(block)) return sections
  let earlier = continued(block, settings)
  if (earlier === null) {
    const id = lastItem(block.meta, 'continues')?.value
    const lack = id && id !== 'true' ? `has the id ${quote(id)}` : `is in ${block.lang ?? lang}`
    mistakes.push(error('missing-context', FENCE, `This fence continues another, but no fence above it ${lack}.`))
  }
  for (; earlier; earlier = continued(earlier, settings)) {
    const its = await read(earlier)
    if (its) sections.unshift({ origin: 'earlier', listing: its, block: earlier })
  }
  const prelude = settings.hovers?.preludes.get(lang)
  if (prelude) sections.unshift({ origin: 'prelude', listing: await toListing(toSource(prelude).lines, listing.scan) })
  return sections
}
