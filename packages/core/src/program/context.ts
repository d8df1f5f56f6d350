/** What stands out of sight above a fence: the fences that it continues, and its language's prelude. */
import { error, FENCE, type Mistake, quote } from '../base/mistakes.js'
import type { Block } from '../format/block.js'
import { type Listing, toListing } from '../format/listing.js'
import { toSource } from '../format/source.js'
import { lastItem } from '../settings/meta.js'
import { idOfLanguage, isPlainCode, type ToolSettings } from '../settings/tools.js'
import { type Example, earlierBlocks, isFence } from './example.js'

/** One of the texts that a program is made of. */
export interface Section {
  origin: 'prelude' | 'earlier' | 'own'
  listing: Listing
  /** The prelude has none. */
  block?: Block
}

/** The fence that `block` continues. `null` if it names one that is not there. */
function continued(block: Block, settings: ToolSettings): Block | undefined | null {
  const item = lastItem(block.meta, 'continues')
  if (!item || item.value === 'false') return undefined
  const lang = idOfLanguage(block.lang, settings)
  // A diff or a transcript that is not checked itself is no ground for plain code.
  const takesAny = !isPlainCode(block, settings) || settings.examples?.checkers.has(lang) === true
  const isMeant = (other: Block): boolean =>
    item.value && item.value !== 'true'
      ? other.meta.id === item.value
      : idOfLanguage(other.lang, settings) === lang && (takesAny || isPlainCode(other, settings))
  return earlierBlocks(block).find(isMeant) ?? (item.isDefault ? undefined : null)
}

/** In order, so the example's own is last. */
export async function readSections(
  { block, listing, lang, tools: { prelude }, read }: Example,
  settings: ToolSettings,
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
  if (prelude) sections.unshift({ origin: 'prelude', listing: await toListing(toSource(prelude).lines, listing.scan) })
  return sections
}
