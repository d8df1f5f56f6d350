/** Colours the shown lines: directly, or through Shiki's tree builder where there are transformers. */
import { lazy } from '../../../util/src/lazy.js'
import { firstWhere } from '../base/search.js'
import { isBlank, isShown, type Line, type Listing, shownIndexer, shownText } from '../format/listing.js'
import type { Scan, ScannedLine, Scanner } from '../scan/types.js'
import type { Meta } from '../settings/meta.js'
import type { Settings } from '../settings/options.js'
import { buildPre, type Highlighted } from './pre.js'

const loadTransformers = lazy(() => import('./transformers.js'))

function withoutStart(line: ScannedLine, count: number): ScannedLine {
  if (count === 0) return line
  let left = count
  const spans = line.spans.flatMap(({ text, scope }) => {
    const kept = text.slice(left)
    left = Math.max(0, left - text.length)
    return kept ? { text: kept, scope } : []
  })
  return { spans, inComment: line.inComment }
}

function scanOf({ frame }: Listing, shown: Line[]): Scan {
  return { frame, lines: shown.map(({ scanned, margin }) => withoutStart(scanned, margin)) }
}

/** For what transformers make of the shown lines. Changed lines are read as following what is hidden above the first. */
function scannerInPlace(listing: Listing, shown: Line[]): Scanner {
  const above = listing.lines.slice(0, Math.max(0, listing.lines.findIndex(isShown))).map((line) => line.text)
  const first = shown.find((line) => !isBlank(line))
  const margin = first?.text.slice(0, first.margin) ?? ''
  return async (texts) => {
    if (texts.length === shown.length && shown.every((line, index) => shownText(line) === texts[index]))
      return scanOf(listing, shown)
    const { frame, lines } = await listing.scan([...above, ...texts.map((text) => margin + text)])
    return { frame, lines: lines.slice(above.length).map((line) => withoutStart(line, margin.length)) }
  }
}

export async function highlightListing(
  listing: Listing,
  { lang, meta, transformers }: { lang: string; meta: Meta; transformers: Settings['transformers'] },
  settings: Settings,
): Promise<Highlighted> {
  const shown = listing.lines.filter(isShown)
  const indexOf = shownIndexer(listing)
  if (transformers.length === 0)
    return { origins: shown, indexOf, ...buildPre(scanOf(listing, shown), settings.columns) }
  const { transform } = await loadTransformers()
  const { indexes, ...pre } = await transform(
    shown.map(shownText),
    lang,
    `${settings.defaultMeta.raw} ${meta.raw}`.trim(),
    scannerInPlace(listing, shown),
    { ...settings, transformers },
  )
  return {
    origins: indexes.map((index) => shown[index]),
    indexOf: (line) => firstWhere(indexes, (index) => index >= indexOf(line)),
    ...pre,
  }
}
