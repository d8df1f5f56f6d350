/** Reads a block whose code stands in the fence itself. */
import { limitPassedBy } from '../base/limits.js'
import { type Mistake, warning } from '../base/mistakes.js'
import { openScanner } from '../scan/scanner.js'
import type { Settings } from '../settings/options.js'
import { type Block, mayBeAnnotated } from './block.js'
import { extract } from './extract.js'
import { isShown, type Listing, placeOn, toListing } from './listing.js'
import { toSource } from './source.js'

export async function readFence(block: Block, lang: string, settings: Settings, mistakes: Mistake[]): Promise<Listing> {
  const source = toSource(block.source)
  const scan = openScanner(lang, source.text, settings, block.meta.isDiff)
  if (!mayBeAnnotated(block, settings)) return toListing(source.lines, scan)
  return (await extract(source, { list: block.list }, scan, settings, mistakes)).listing
}

export function warnOfLongLines({ lines }: Listing): Mistake[] {
  return lines.filter(isShown).flatMap((line) => {
    const limit = limitPassedBy(line.text)
    if (!limit) return []
    const reason = `This line passes the limit of ${limit}, so it is shown without colours. Break it up.`
    return warning('line-too-long', placeOn(line), reason)
  })
}

/** The list is gone from the page, so an item that became no note would be lost in silence. */
export function warnOfHiddenNotes({ tookList, hiddenNotes }: Listing): Mistake[] {
  return (tookList ? hiddenNotes : []).map(({ id, sites, place }) => {
    const reason = `Item ${id} of the list is not shown as a note, since the line that @${id} marks is hidden. Move the hook to a line that shows.`
    return warning('hidden-note', sites[0]?.place ?? place, reason)
  })
}
